// What to estimate, and the size and seed of the run.
import { fill, h, iconButton, whenChanged } from "../views/dom.js";
import { choiceField, numberField, textField } from "./fields.js";
import { followSpec, methodInUse } from "./method.js";
import { readLines, readStart, writeStart } from "./values.js";

/** @import { Bench } from "../views/stage.js" */

/** @param {Pick<Bench, "store">} bench */
export const nextSeed = ({ store }) => store.edit({ seed: (Number(store.spec.seed ?? 1) || 0) + 1 });

/** @param {Bench} bench */
export function createRunControls(bench) {
  const { store, runner } = bench;
  /** @param {keyof import("../api/types.js").Spec} path @param {string} label @param {string} [help] @returns {import("./fields.js").FieldOptions} */
  const about = (path, label, help) => ({
    path,
    label,
    help,
    onInput: (value, options) => store.edit({ [path]: value }, options),
  });
  const fields = {
    estimate: textField({
      ...about("estimate", "Also estimate"),
      read: readLines,
      write: (lines) => [lines].flat().join("\n"),
      placeholder: "e.g. x > 1, one to a line",
      lines: true,
    }),
    n: numberField(about("n", "Draws")),
    chains: numberField(about("chains", "Chains")),
    seed: numberField(about("seed", "Seed")),
    warmup: numberField(about("warmup", "Warm-up")),
    thin: numberField(about("thin", "Thin")),
    replicates: numberField(about("replicates", "Replicates")),
    init: textField({
      ...about("init", "Start", "Or click the main figure. A semicolon separates the starts of chains."),
      read: readStart,
      write: writeStart,
      placeholder: "e.g. x = 1, y = 2",
    }),
    rng: choiceField({
      ...about("rng", "Random numbers"),
      choices: [
        ["xoshiro", "xoshiro256++"],
        ["r", "The same as R's set.seed"],
      ],
    }),
  };
  const { estimate, n, chains, seed, warmup, thin, replicates, init, rng } = fields;
  const sweep = createSweep(bench);

  followSpec(bench, () => {
    const method = methodInUse(bench);
    const usual = /** @type {Record<string, unknown>} */ ({
      seed: 1,
      thin: 1,
      replicates: 0,
      rng: "xoshiro",
      ...method?.defaults,
    });
    const spec = /** @type {Record<string, unknown>} */ (store.spec);
    for (const [key, field] of Object.entries(fields)) field.show(spec[key], usual[key]);
    const walks = method?.kind === "chain" || method?.kind === "search";
    // A value that the method has no use for stays in sight, or it could not be cleared.
    init.element.hidden = !walks && (spec.init ?? "auto") === "auto";
    warmup.element.hidden = method?.kind !== "chain" && !spec.warmup;
    thin.element.hidden = method?.kind !== "chain" && (spec.thin ?? 1) === 1;
    sweep.show([
      ["n", "Draws"],
      ...(runner.state.inspection?.sliders ?? []).map(({ name }) => [`sliders.${name}`, name]),
      ...(method?.settings ?? []).flatMap(({ id, label, type }) =>
        /number|integer/.test(type) ? [[`settings.${id}`, label]] : [],
      ),
    ]);
  });

  const row = (/** @type {HTMLElement[]} */ ...parts) => h("div", { class: "field-row" }, ...parts);
  const more = h(
    "div",
    { class: "fields" },
    row(warmup.element, thin.element, replicates.element),
    init.element,
    sweep.element,
    rng.element,
  );
  return h(
    "div",
    { class: "fields" },
    row(
      n.element,
      chains.element,
      seed.element,
      iconButton("dice", "Next seed", () => nextSeed(bench)),
    ),
    estimate.element,
    h("details", {}, h("summary", {}, "More options"), more),
  );
}

/** Repeating the run over the values of one number. @param {Bench} bench */
function createSweep({ store, runner }) {
  const [element, place] = [h("div", { class: "fields", "data-field": "sweep" }), h("div")];
  const values = textField({
    label: "Over the values",
    path: "sweep.values",
    read: (text) => text || null,
    onInput: (text, options) => store.spec.sweep && store.edit({ sweep: { ...store.spec.sweep, values: text ?? "" } }, options),
  });

  /** @param {string} over */
  function firstValues(over) {
    const slider = runner.state.inspection?.sliders?.find(({ name }) => over === `sliders.${name}`);
    if (slider)
      return slider.step >= 1
        ? `round(seq(${slider.min}, ${slider.max}, length.out = 8))`
        : `seq(${slider.min}, ${slider.max}, length.out = 8)`;
    const now = store.spec.settings?.[over.replace("settings.", "")];
    return over === "n" ? "100 * 2^(0:7)" : `${typeof now === "number" ? now : 1} * 2^(0:5)`;
  }

  /** @type {import("./fields.js").Field} */
  let over;
  /** @type {(choices: any[]) => void} */
  const list = whenChanged((choices) => {
    over = choiceField({
      label: "Repeat the run, varying",
      path: "sweep.over",
      choices: [["", "nothing"], ...choices],
      onInput: (chosen) => store.edit({ sweep: chosen && { over: chosen, values: firstValues(chosen) } }),
    });
    fill(place, over.element);
  });
  return {
    element: fill(element, place, values.element),
    /** @param {string[][]} choices Paths into the spec, with their labels. */
    show(choices) {
      list(choices);
      over.show(store.spec.sweep?.over);
      values.show(store.spec.sweep?.values);
      values.element.hidden = !store.spec.sweep;
    },
  };
}
