// Steps through each load, block by block. Without this script, and in print, the whole load is shown.
for (const layout of document.querySelectorAll(".layout")) {
  const steps = layout.querySelector(".steps");
  const slider = steps.querySelector("input");
  const rows = [...layout.querySelectorAll(".order tbody tr")];
  const shapes = [...layout.querySelectorAll("g[data-order]")];

  const show = (count) => {
    slider.value = count;
    const loaded = slider.valueAsNumber;
    const mark = (element, order) => {
      element.classList.toggle("later", order >= loaded);
      element.classList.toggle("current", order === loaded - 1);
    };
    rows.forEach(mark);
    shapes.forEach((shape) => mark(shape, Number(shape.dataset.order)));
    const [, load, name] = [...(rows[loaded - 1]?.cells ?? [])].map((cell) => cell.textContent);
    steps.querySelector("output").textContent =
      `${loaded} of ${rows.length}` + (loaded > 0 ? `: ${load} (${name})` : ": empty");
  };

  slider.addEventListener("input", () => show(slider.valueAsNumber));
  steps.querySelector(".back").addEventListener("click", () => show(slider.valueAsNumber - 1));
  // After the last step, the load starts again.
  steps.querySelector(".next").addEventListener("click", () => show((slider.valueAsNumber % rows.length) + 1));
  rows.forEach((row, order) => row.addEventListener("click", () => show(order + 1)));
  steps.hidden = false;
  show(rows.length);
}
