// The sliders that the model declares.
import { fill, h, uniqueId, whenChanged } from "./dom.js";

/** @typedef {import("../api/types.js").Inspection["sliders"][number]} Slider */

/** @param {Omit<Slider, "value">} slider @param {import("../run/store.js").Store} store */
function createSlider({ name, min, max, step }, store) {
  const id = uniqueId();
  const bounds = { min, max, step: step > 0 ? step : "any" };
  const range = h("input", {
    id,
    type: "range",
    ...bounds,
    oninput: ({ target }) => store.editMember("sliders", name, target.valueAsNumber),
  });
  const number = h("input", { type: "number", ...bounds, "aria-label": `Value of ${name}`, oninput: typed });

  function typed() {
    if (Number.isFinite(number.valueAsNumber)) store.editMember("sliders", name, number.valueAsNumber, { typing: true });
  }

  return {
    name,
    element: h("div", { class: "slider", "data-field": `sliders.${name}` }, h("label", { for: id }, name), range, number),
    /** @param {number} value */
    show(value) {
      range.valueAsNumber = value;
      if (number.valueAsNumber !== value) number.value = String(Number(value.toPrecision(10)));
    },
  };
}

/** @param {Pick<import("./stage.js").Bench, "store" | "runner">} bench @param {string[]} [only] The names to show, if not all. */
export function createSliders({ store, runner }, only) {
  const element = h("div", { class: "sliders" });
  /** @type {ReturnType<typeof createSlider>[]} */
  let controls = [];

  /** @type {(sliders: Omit<Slider, "value">[]) => void} */
  const build = whenChanged((sliders) => {
    controls = sliders.map((slider) => createSlider(slider, store));
    fill(element, ...controls.map((control) => control.element));
  });

  function render() {
    const sliders = (runner.state.inspection?.sliders ?? []).filter(({ name }) => only?.includes(name) ?? true);
    build(sliders.map(({ value, ...shape }) => shape));
    for (const [i, { name, value }] of sliders.entries()) controls[i].show(Number(store.spec.sliders?.[name] ?? value));
  }

  runner.subscribe((state, before) => state.inspection !== before.inspection && render());
  store.subscribe(({ kind }) => kind !== "view" && render());
  return element;
}
