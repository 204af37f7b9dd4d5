// Edits that touch several parts of a spec at once.

/**
 * @import { Inspection, LabError, Method, Spec } from "../api/types.js"
 * @import { Patch } from "./store.js"
 */

/** @param {unknown} a @param {unknown} b */
export const same = (a, b) => a === b || JSON.stringify(a) === JSON.stringify(b);

/** "theta" for "theta[2]". @param {string} name */
export const baseName = (name) => name.replace(/\[.*/, "");

/**
 * Another method keeps only what the reader chose and what still has a meaning.
 * @param {Spec} spec
 * @param {Method | undefined} from
 * @param {Method | undefined} to Undefined lets the lab choose.
 * @returns {Patch}
 */
export function switchMethod(spec, from, to) {
  const alike = from !== undefined && from.kind === to?.kind;
  /** @param {"n" | "chains" | "warmup"} key */
  const chosen = (key) => (spec[key] === from?.defaults[key] ? null : spec[key]);
  return {
    method: to?.id ?? null,
    settings: null,
    n: alike || from?.defaults.n === to?.defaults.n ? chosen("n") : null,
    chains: alike ? chosen("chains") : null,
    // No warm-up suits settings chosen by hand, but the new method has yet to tune its own.
    warmup: (alike && chosen("warmup")) || null,
    thin: alike ? spec.thin : null,
    init: alike && !Array.isArray(spec.init) ? spec.init : null,
    label: null,
    sweep: spec.sweep?.over.startsWith("settings.") ? null : spec.sweep,
  };
}

/**
 * Starts the animated chain at the clicked point; where chains share a start, all of them.
 * @param {Spec} spec
 * @param {Record<string, number>} point
 * @param {number} chain From 1.
 * @returns {Patch}
 */
export function startAt({ init }, point, chain) {
  const rounded = Object.fromEntries(Object.entries(point).map(([name, value]) => [name, Number(value.toPrecision(4))]));
  if (Array.isArray(init)) return { init: init.map((start, i) => (i === chain - 1 ? { ...start, ...rounded } : start)) };
  return { init: { ...(typeof init === "object" ? init : {}), ...rounded } };
}

/** The text with `name` declared as a slider. @param {string} model @param {string} name */
export const withSlider = (model, name) => `${name} <- slider(1, 0.1, 10)\n${model}`;

const SLIDER = /(?<![\p{L}\p{N}._])([\p{L}\p{N}._]+)\s*(?:<-|=|←)\s*slider\b([^;\n]*)/gu;

/** A dragged value is kept only while its slider is declared as before. @param {Spec} spec @param {string} model @returns {Patch} */
export function retype(spec, model) {
  /** @param {string} text */
  const declarations = (text) =>
    new Map(Array.from(text.replace(/#.*/g, "").matchAll(SLIDER), ([, name, rest]) => [name, rest.trim()]));
  const [before, after] = [declarations(spec.model ?? ""), declarations(model)];
  const kept = Object.entries(spec.sliders ?? {}).filter(([name]) => after.has(name) && after.get(name) === before.get(name));
  return { model, sliders: kept.length > 0 ? Object.fromEntries(kept) : null };
}

/** The share of the old text's words and numbers, in neighbouring pairs, that the new text still has. @param {string} before @param {string} after */
function survival(before, after) {
  /** @param {string} text */
  const pairs = (text) =>
    (text.replace(/#.*/g, "").match(/[\p{L}\p{N}._]+/gu) ?? []).map((word, i, words) => `${words[i - 1]} ${word}`);
  const [old, now] = [pairs(before), new Set(pairs(after))];
  return old.filter((pair) => now.has(pair)).length / Math.max(1, old.length);
}

/**
 * Whether the text has been replaced, and not merely adjusted.
 * @param {{ spec: Spec, inspection: Inspection | null }} before
 * @param {{ spec: Spec, inspection: Inspection }} after
 */
export function isAnotherModel(before, { spec, inspection }) {
  const old = before.inspection;
  if (survival(before.spec.model ?? "", spec.model ?? "") < 0.5) return true;
  if (!old || inspection.form === "definitions") return false;
  const shared = inspection.unknowns.some(({ name }) => old.unknowns.some((each) => each.name === name));
  return old.form !== inspection.form || (!shared && old.unknowns.length > 0);
}

/** A start that the new text rules out is dropped, since the lab can find its own. @param {Spec} spec @param {LabError} error @returns {Patch | null} */
export const withoutOrphans = (spec, { field }) => (field?.startsWith("init") && spec.init !== undefined ? { init: null } : null);

/**
 * Drops what came with an example and the reader never touched, since it was tuned to a model that is gone.
 * @param {Spec} spec
 * @param {Spec} loaded The spec as it was when the example opened.
 * @returns {Patch}
 */
export function leaveExample(spec, loaded) {
  const tuned = /** @type {const} */ ([
    "settings",
    "estimate",
    "n",
    "chains",
    "warmup",
    "thin",
    "init",
    "replicates",
    "compare",
    "sweep",
    "label",
  ]);
  const untouched = tuned.filter((key) => same(spec[key], loaded[key]));
  return { ...Object.fromEntries(untouched.map((key) => [key, null])), example: null };
}

/**
 * A spec that names its example, and cancels whatever of that example it has dropped.
 * @param {Spec} spec Complete in itself.
 * @param {{ id: string, spec: Spec }} example
 * @returns {Spec}
 */
export function relativeTo(spec, example) {
  /** @param {object} [record] */
  const nulls = (record = {}) => Object.fromEntries(Object.keys(record).map((key) => [key, null]));
  const relative = { ...nulls(example.spec), ...spec, example: example.id };
  for (const group of /** @type {const} */ (["settings", "data", "sliders", "view"])) {
    const inherited = group !== "settings" || spec.method === example.spec.method;
    if (inherited && example.spec[group]) Object.assign(relative, { [group]: { ...nulls(example.spec[group]), ...spec[group] } });
  }
  return relative;
}
