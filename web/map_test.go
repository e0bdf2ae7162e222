package web_test

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/chanplan/chanplan/web"
	"github.com/chanplan/chanplan/web/internal/browser"
)

const viewInURL = `new URLSearchParams(location.search).get("map.view")`

// movedView gives the view's x, y and span once the gesture has changed the URL.
func movedView(tab *browser.Tab, gesture func()) [3]float64 {
	before := browser.Eval[string](tab, "location.search")
	gesture()
	tab.Await(fmt.Sprintf("location.search !== %q", before))
	return browser.Eval[[3]float64](tab, `document.querySelector("[data-view]").dataset.view.split(",").map(Number)`)
}

func mouse(tab *browser.Tab, events ...input.DispatchMouseEventParams) {
	browser.Run(tab, "using the mouse", chromedp.Func(func(ctx context.Context, target *chromedp.Target) error {
		for _, event := range events {
			if _, err := cdp.Call(ctx, target, input.DispatchMouseEvent, event); err != nil {
				return err
			}
		}
		return nil
	}))
}

func drag(tab *browser.Tab, x, y, right float64) {
	events := []input.DispatchMouseEventParams{
		{Type: "mousePressed", X: x}, {Type: "mouseMoved", X: x + right}, {Type: "mouseReleased", X: x + right},
	}
	for i := range events {
		events[i].Y, events[i].Button, events[i].ClickCount = y, "left", 1
	}
	mouse(tab, events...)
}

func TestTheMapPansZoomsSelectsAndFinds(t *testing.T) {
	s := newSite(t, web.Config{})
	tab := browser.Open(t, s.URL)
	cells := []string{"cell,x,y"}
	for i := range 441 {
		cells = append(cells, fmt.Sprintf("C%d,%d,%d", i, i%21*100, i/21*100))
	}
	s.play(t, createNetwork("Square", strings.Join(cells, "\n"), rowProfile))
	tab.Resize(1440, 1100)
	tab.Visit("/networks/1")
	tab.See(".map-scale", "200 m")
	middle := browser.Eval[[2]float64](tab,
		`(b => [b.x + b.width/2, b.y + b.height/2])(document.querySelector(".map-canvas").getBoundingClientRect())`)
	x, y := math.Round(middle[0]), math.Round(middle[1])

	zoomed := movedView(tab, func() { tab.Click("+") })
	wheeled := movedView(tab, func() {
		mouse(tab, input.DispatchMouseEventParams{Type: "mouseWheel", X: x, Y: y, DeltaX: 1, DeltaY: -250})
	})
	if math.Abs(zoomed[2]/wheeled[2]-2) > 0.01 || math.Abs(wheeled[0]-1000) > 5 {
		t.Errorf("the wheel led from %v to %v", zoomed, wheeled)
	}
	dragged := movedView(tab, func() { drag(tab, x, y, -100) })
	if dragged[0] < 1080 || dragged[1] != wheeled[1] || browser.Eval[bool](tab, `location.search.includes("cell=")`) {
		t.Errorf("dragging left led from %v to %v, or selected a cell", wheeled, dragged)
	}
	movedView(tab, func() { drag(tab, x-100, y, 0) })
	tab.See(".map-cell h2", "C220")
	tab.See(".map-cell ul", "C221")
	keyed := movedView(tab, func() { browser.Run(tab, "pressing up", chromedp.KeyEvent(kb.ArrowUp)) })
	if math.Abs(keyed[1]-dragged[1]-dragged[2]/4) > 1 {
		t.Errorf("the up key led from %v to %v", dragged, keyed)
	}

	// Paging the table keeps the map's state, and the URL alone restores it.
	movedView(tab, func() { tab.Click("Next") })
	view := browser.Eval[string](tab, viewInURL)
	tab.Visit(browser.Eval[string](tab, "location.pathname + location.search"))
	tab.Await(fmt.Sprintf(`document.querySelector("[data-view]").dataset.view === %q`, view))
	tab.See(".map-cell h2", "C220")

	if found := movedView(tab, func() { tab.Type("cell", "c45"+kb.Enter) }); found[0] != 300 || found[1] != 200 {
		t.Errorf("the search led to %v", found)
	}
	tab.Click("C46")
	tab.See(".map-cell h2", "C46")
	tab.Type("cell", "x"+kb.Enter)
	tab.See(".map-cell", "No cell or site matches")
}

func TestTheHomePageFitsANarrowWindow(t *testing.T) {
	s := newSite(t, web.Config{})
	tab := browser.Open(t, s.URL)
	must(t, s.app.AddDemo(t.Context()))
	tab.Resize(800, 900)
	tab.Visit("/")
	if excess := browser.Eval[[]int](tab,
		`[...document.querySelectorAll(".table-scroll")].map(e => e.scrollWidth - e.clientWidth)`); slices.Max(excess) > 0 {
		t.Errorf("its tables scroll sideways by %v pixels", excess)
	}
}
