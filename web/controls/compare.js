// Other runs to set beside this one: the same model by another method, or with other settings.
import { fill, h, iconButton, setText, whenChanged } from "../views/dom.js";
import { followSpec, methodInUse, methodPicker, settingsForm } from "./method.js";

/**
 * @import { Method, Spec } from "../api/types.js"
 * @import { Bench } from "../views/stage.js"
 */

const DESCRIBED = /** @type {const} */ ({ model: "model", data: "data", sliders: "sliders", seed: "seed", init: "start" });

/** A method of another kind takes its own defaults, where it would otherwise inherit this run's. @param {Method} method @param {Method} [own] @returns {any} */
function entryFor(method, own) {
  if (method.id === own?.id) return { method: method.id };
  return { method: method.id, warmup: null, ...(method.kind !== own?.kind && { chains: null, thin: null, init: null }) };
}

/** @param {Bench} bench @param {number} i */
function createEntry(bench, i) {
  const { store, runner, methods } = bench;
  const entries = () => store.spec.compare ?? [];
  /** @param {Spec | null} entry @param {{ field?: string, typing?: boolean }} [options] */
  const replace = (entry, options) => {
    const compare = entries().flatMap((each, j) => (j === i ? (entry ?? []) : each));
    store.edit({ compare: compare.length > 0 ? compare : null }, options);
  };
  const picker = methodPicker(methods, {
    label: `Comparison ${i + 1}`,
    path: `compare[${i}].method`,
    none: "The same method",
    onChoose(method) {
      const { method: _, label, settings, n, chains, warmup, thin, ...rest } = entries()[i];
      replace({ ...rest, ...(method && entryFor(method, methodInUse(bench))) });
    },
  });
  const form = settingsForm(`compare[${i}].settings.`, 1, (id, value, options) => {
    // The label described the old settings.
    const { label, ...entry } = entries()[i];
    const settings = { ...entry.settings, [id]: value };
    if (value === null) delete settings[id];
    replace({ ...entry, settings }, { field: `compare[${i}].settings.${id}`, ...options });
  });
  const note = h("p", { class: "help" });
  const remove = iconButton("close", `Remove comparison ${i + 1}`, () => replace(null));

  return {
    element: h("div", { class: "comparison fields", "data-field": `compare[${i}]` }, picker.element, note, form.element, remove),
    show() {
      const [entry, own] = [entries()[i] ?? {}, methodInUse(bench)];
      const method = methods.find(({ id }) => id === entry.method) ?? own;
      const others = Object.entries(DESCRIBED).flatMap(([key, word]) => (Reflect.get(entry, key) == null ? [] : word));
      picker.show(entry.method, entry.model ? {} : (runner.state.inspection?.unavailable ?? {}));
      form.show(method, entry.settings, method === own ? store.spec.settings : undefined);
      setText(
        note,
        [entry.label && `“${entry.label}”`, others.length > 0 && `with its own ${others.join(", ")}`].filter(Boolean).join(", "),
      );
    },
  };
}

/** @param {Bench} bench */
export function createComparisons(bench) {
  const { store, runner, methods } = bench;
  const list = h("div", { class: "fields" });
  const adder = methodPicker(methods, {
    label: "Compare with",
    path: "compare",
    none: "Choose a method…",
    onChoose: (method) =>
      method && store.edit({ compare: [...(store.spec.compare ?? []), entryFor(method, methodInUse(bench))] }),
  });
  /** @type {ReturnType<typeof createEntry>[]} */
  let entries = [];
  /** @type {(count: number) => void} */
  const build = whenChanged((count) => {
    entries = Array.from({ length: count }, (_, i) => createEntry(bench, i));
    fill(list, ...entries.map(({ element }) => element));
  });

  followSpec(bench, () => {
    build(store.spec.compare?.length ?? 0);
    for (const entry of entries) entry.show();
    adder.show(undefined, runner.state.inspection?.unavailable ?? {});
  });
  return h("div", { class: "fields" }, list, adder.element);
}
