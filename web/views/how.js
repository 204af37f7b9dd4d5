// A method's formula and pseudo-code, with the line of the step on show lit.
import { fill, h, scroller, whenChanged } from "./dom.js";
import { mathLines } from "./math.js";

/** @param {import("./stage.js").Bench} bench */
export function createHowItWorks({ runner, methods }) {
  const [title, summary, formula, steps] = [
    h("span"),
    h("p"),
    scroller("The method's formula"),
    h("ol", { class: "pseudo-code" }),
  ];
  const body = h("div", { class: "how-body" }, h("div", {}, summary, formula), steps);
  const element = h("details", { class: "how" }, h("summary", {}, "How it works", title), body);
  const showLines = whenChanged(mathLines(formula));
  let tex = "";
  // The typesetter is fetched only for a formula that is in sight.
  const showFormula = () => element.open && showLines(tex ? [tex] : []);
  element.addEventListener("toggle", showFormula);

  /** @type {(id: string | undefined) => void} */
  const show = whenChanged((id) => {
    const method = methods.find((each) => each.id === id);
    element.hidden = !method;
    if (!method) return;
    title.textContent = `: ${method.title}`;
    summary.textContent = method.summary;
    formula.hidden = !method.formula;
    tex = method.formula;
    showFormula();
    fill(steps, ...(method.steps ?? []).map((step) => h("li", {}, step)));
  });
  runner.subscribe(({ session }) => show(session?.spec.method));

  return {
    element,
    /** @param {number} line From 1; 0 for none. */
    light(line) {
      const [lit, next] = [steps.querySelector("[aria-current]"), steps.children[line - 1]];
      if (lit === next) return;
      lit?.removeAttribute("aria-current");
      next?.setAttribute("aria-current", "step");
    },
  };
}
