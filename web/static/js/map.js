// Gestures for the maps of views/cellmap. A gesture moves the drawing at once;
// when it rests, the server draws the new view and the URL follows.
"use strict";
{
  const restMilliseconds = 140;
  const dragPixels = 4;
  const panStep = 0.25;
  const keyPans = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
  const keyZooms = { "+": 2, "=": 2, "-": 0.5 };

  const parseView = (text) => {
    const [x, y, span] = text.split(",").map(Number);
    return { x, y, span };
  };

  const formatView = ({ x, y, span }) => {
    const decimals = Math.min(Math.max(0, 4 - Math.floor(Math.log10(span))), 17);
    return [x, y, span].map((n) => n.toFixed(decimals)).join(",");
  };

  class CellMap {
    static #all = new WeakMap();

    // at gives the map that holds an element, if any does.
    static at(element) {
      const figure = element.closest?.("figure.map");
      if (figure && !CellMap.#all.has(figure)) CellMap.#all.set(figure, new CellMap(figure));
      return figure && CellMap.#all.get(figure);
    }

    constructor(figure) {
      this.figure = figure;
      this.canvas = figure.querySelector(".map-canvas");
      this.viewKey = `${figure.id}.view`;
      this.view = parseView(this.drawn.view);
      this.cell = new URLSearchParams(location.search).get("cell");
      this.pointers = new Map();
    }

    get drawn() { return this.canvas.firstElementChild.dataset; }
    get whole() { return parseView(this.drawn.whole); }

    // inPlane gives the place under a point of the window.
    inPlane({ clientX, clientY }) {
      const box = this.canvas.getBoundingClientRect();
      const perPixel = this.view.span / Math.min(box.width, box.height * this.drawn.width / this.drawn.height);
      return {
        x: this.view.x + (clientX - box.left - box.width / 2) * perPixel,
        y: this.view.y - (clientY - box.top - box.height / 2) * perPixel,
      };
    }

    pan(east, north) {
      this.move({ ...this.view, x: this.view.x + east, y: this.view.y + north });
    }

    // zoom magnifies, and keeps the anchor where it is in the window.
    zoom(factor, anchor = this.view) {
      const span = Math.max(this.view.span / factor, this.drawn.closest);
      if (span >= this.whole.span) return this.move(this.whole);
      const toward = (axis) => anchor[axis] + (this.view[axis] - anchor[axis]) * span / this.view.span;
      this.move({ x: toward("x"), y: toward("y"), span });
    }

    // press acts on a key, or on the control for it, and says whether it knew the key.
    press(key) {
      if (key in keyPans) this.pan(...keyPans[key].map((n) => n * panStep * this.view.span));
      else if (key in keyZooms) this.zoom(keyZooms[key]);
      else if (key === "0") this.move(this.whole);
      else if (key === "Escape") this.select(null, true);
      else return false;
      return true;
    }

    move(view) {
      this.view = view;
      const drawn = parseView(this.drawn.view);
      const { width, height } = this.drawn;
      const scale = width / drawn.span, ratio = view.span / drawn.span;
      const left = (view.x - drawn.x) * scale + width * (1 - ratio) / 2;
      const top = (drawn.y - view.y) * scale + height * (1 - ratio) / 2;
      this.canvas.setAttribute("viewBox", [left, top, width * ratio, height * ratio].join(" "));
      this.figure.classList.toggle("is-scaled", ratio !== 1);
      this.postpone();
      this.timer = setTimeout(() => this.redraw(true), restMilliseconds);
    }

    select(cell, keepView) {
      this.cell = cell;
      this.redraw(keepView);
    }

    // postpone drops the redraw that is waiting or under way.
    postpone() {
      clearTimeout(this.timer);
      this.request?.abort();
    }

    async redraw(keepView) {
      this.postpone();
      const { signal } = this.request = new AbortController();
      const state = { cell: this.cell, [this.viewKey]: keepView ? formatView(this.view) : null };
      let page;
      try {
        const response = await fetch(withParameters(location.href, state), { signal, headers: { "HX-Target": this.figure.id } });
        page = new DOMParser().parseFromString(await response.text(), "text/html");
      } catch {
        if (!signal.aborted) this.figure.querySelector("figcaption").textContent = "The workbench did not answer. Move the map to try again.";
        return;
      }
      if (signal.aborted) return;
      const url = withParameters(location.href, state);
      if (!page.querySelector("figure.map")) return location.assign(url); // shows what went wrong
      history.replaceState(history.state, "", url);
      this.renew(page);
    }

    renew(page) {
      const focused = this.figure.contains(document.activeElement) && document.activeElement;
      for (const part of this.figure.querySelectorAll("[data-part]")) {
        part.replaceChildren(...page.querySelector(`[data-part="${part.dataset.part}"]`).childNodes);
      }
      this.view = parseView(this.drawn.view);
      this.canvas.setAttribute("viewBox", `0 0 ${this.drawn.width} ${this.drawn.height}`);
      this.figure.classList.remove("is-scaled");
      if (focused && !focused.isConnected) {
        (this.figure.querySelector(`[data-key="${focused.dataset.key}"]`) ?? this.canvas).focus({ preventScroll: true });
      }
    }

    // drag pans with one pointer, and pinches with two.
    drag(event) {
      const last = this.pointers.get(event.pointerId);
      const apart = (a, b) => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
      if (!last || !this.dragged && apart(last, event) < dragPixels) return;
      this.dragged = true;
      this.canvas.setPointerCapture(event.pointerId);
      this.pointers.set(event.pointerId, event);
      const other = [...this.pointers.values()].find((p) => p !== event);
      if (other) return this.zoom(Math.max(apart(event, other), 1) / Math.max(apart(last, other), 1), this.inPlane(other));
      const from = this.inPlane(last), to = this.inPlane(event);
      this.pan(from.x - to.x, from.y - to.y);
    }

    click(event) {
      if (event.ctrlKey || event.metaKey || event.shiftKey) return;
      const link = event.target.closest("a");
      const onCanvas = this.canvas.contains(event.target);
      if (onCanvas && this.dragged) {
        // Letting go of a drag selects nothing.
      } else if (link?.dataset.key) {
        this.press(link.dataset.key);
      } else if (link && (onCanvas || "select" in link.dataset)) {
        this.select(new URL(link.getAttribute("href"), location.href).searchParams.get("cell"), onCanvas);
      } else if (onCanvas && event.target !== this.canvas) {
        this.zoom(3, this.inPlane(event)); // these cells are too many to tell apart
      } else {
        return;
      }
      event.preventDefault();
    }
  }

  // withParameters sets an address's parameters, and removes those that are null.
  function withParameters(address, parameters) {
    const url = new URL(address, location.href);
    for (const [key, value] of Object.entries(parameters)) {
      if (value === null) url.searchParams.delete(key);
      else url.searchParams.set(key, value);
    }
    return url;
  }

  // Listening on the document also serves maps that htmx brings in later.
  const on = (type, selector, handle) => document.addEventListener(type, (event) => {
    if (event.target.closest?.(selector)) handle(CellMap.at(event.target), event);
  }, { passive: false });

  on("click", "figure.map", (map, event) => map.click(event));
  on("dragstart", ".map-canvas", (_, event) => event.preventDefault());
  on("pointerdown", ".map-canvas", (map, event) => {
    if (event.button !== 0) return;
    if (event.isPrimary) {
      map.pointers.clear();
      map.dragged = false;
    }
    map.pointers.set(event.pointerId, event);
  });
  on("pointermove", ".map-canvas", (map, event) => event.buttons ? map.drag(event) : map.pointers.clear());
  on("pointerup", ".map-canvas", (map, event) => map.pointers.delete(event.pointerId));
  on("pointercancel", ".map-canvas", (map, event) => map.pointers.delete(event.pointerId));
  on("dblclick", ".map-canvas", (map, event) => event.target === map.canvas && map.zoom(2, map.inPlane(event)));
  on("wheel", ".map-canvas", (map, event) => {
    // With nothing more to show, the wheel scrolls the page as it does elsewhere.
    if (!event.deltaY || event.deltaY > 0 && map.view.span >= map.whole.span * 0.999) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    map.zoom(2 ** (-pixels / 250), map.inPlane(event));
  });
  on("keydown", ".map-stage", (map, event) => {
    if (!event.ctrlKey && !event.metaKey && !event.altKey && map.press(event.key)) event.preventDefault();
  });
  on("submit", ".map-search", (map, event) => {
    event.preventDefault();
    map.select(event.target.elements.cell.value, false);
  });

  // A table's links were written before the map moved, so they learn its state here.
  document.addEventListener("htmx:configRequest", ({ detail }) => {
    if (detail.verb !== "get" || !detail.elt.closest("th, .table-foot, .table-filter")) return;
    const current = new URLSearchParams(location.search);
    for (const figure of document.querySelectorAll("figure.map")) {
      for (const key of ["cell", `${figure.id}.view`]) {
        detail.formData.delete(key);
        const url = withParameters(detail.path, { [key]: current.get(key) });
        detail.path = url.pathname + url.search;
      }
    }
  });
}
