// How the lab read the model: typeset, and with the unknowns that it found, so that a misspelt name is seen at once.
import { withSlider } from "../run/edits.js";
import { button, fill, h, scroller, whenChanged } from "../views/dom.js";
import { mathLines } from "../views/math.js";

/** @import { Inspection } from "../api/types.js" */

const MOST_LINES = 40;
const MOST_UNKNOWNS = 16;

/** @param {import("../views/stage.js").Bench} bench */
export function createReading({ store, runner }) {
  const formulas = scroller("The model, typeset");
  formulas.classList.add("typeset");
  const names = h("div", { class: "unknowns" });
  const element = h("div", { class: "reading", hidden: true }, formulas, names);
  const showFormulas = whenChanged(mathLines(formulas));

  /** @param {string} name */
  const offerSlider = (name) =>
    button("make it a slider", () => store.edit({ model: withSlider(store.spec.model ?? "", name) }), {
      class: "quiet",
      "aria-label": `${name}: make it a slider`,
    });

  /** @type {(found: Pick<Inspection, "form" | "unknowns">) => void} */
  const showNames = whenChanged(({ form, unknowns }) => {
    // Only a free name can become a constant, and one unknown has to remain.
    const free = form === "formula" && unknowns.length > 1;
    const items = unknowns.slice(0, MOST_UNKNOWNS).map(({ name, dims }) => {
      const shape = dims?.length > 0 ? `[${dims.join(" × ")}]` : "";
      return h("span", { class: "tag" }, h("code", {}, name + shape), free && !shape && !isDeclared(name) && offerSlider(name));
    });
    const more = unknowns.length > MOST_UNKNOWNS && `and ${unknowns.length - MOST_UNKNOWNS} more`;
    const heading = form === "recipe" ? "Random" : unknowns.length === 1 ? "Unknown" : "Unknowns";
    fill(names, items.length > 0 && h("span", {}, heading), ...items, more);
  });

  /** @param {string} name */
  const isDeclared = (name) => (store.spec.model ?? "").split(/[\n;]/).some((line) => line.trim().startsWith(`${name} in `));

  runner.subscribe(({ inspection, error }) => {
    element.classList.toggle("dimmed", error?.field === "model");
    if (!inspection) return;
    const lines = inspection.typeset ?? [];
    element.hidden = false;
    formulas.hidden = lines.length === 0;
    showFormulas(lines.length > MOST_LINES ? [...lines.slice(0, MOST_LINES), "\\vdots"] : lines);
    showNames({ form: inspection.form, unknowns: inspection.unknowns ?? [] });
  });
  return element;
}
