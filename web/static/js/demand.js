// Keeps the demands typed into the table while it is searched, sorted and paged.
(() => {
  const store = document.getElementById("kept");
  const keptName = (input) => input.name.replace(/^demand\./, "kept.");
  const keptFor = (input) => [...store.children].find((kept) => kept.name === keptName(input));

  document.addEventListener("input", ({ target }) => {
    if (!target.matches(".demand-input")) return;
    const kept = keptFor(target) ?? store.appendChild(document.createElement("input"));
    Object.assign(kept, { type: "hidden", name: keptName(target), value: target.value });
    kept.setAttribute("form", target.form.id);
  });

  document.addEventListener("htmx:afterSwap", () => {
    for (const input of document.querySelectorAll(".demand-input")) {
      input.value = keptFor(input)?.value ?? "";
    }
  });
})();
