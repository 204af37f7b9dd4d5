// How one spec overrides another, and how a spec crosses to the engine. The engine checks the fields themselves.
import { labError } from "./errors.js";

/** @import { Spec } from "./types.js" */

const KEYED = /** @type {const} */ (["settings", "data", "sliders", "view"]);

/** @param {unknown} value @returns {value is Record<string, any>} */
export const isRecord = (value) => typeof value === "object" && value !== null && !isList(value);

/** @param {unknown} value @returns {value is any[]} */
export const isList = (value) => Array.isArray(value) || ArrayBuffer.isView(value);

/** @param {object} record */
const present = (record) => Object.fromEntries(Object.entries(record).filter(([, value]) => value != null));

/** @param {object} record */
const defined = (record) => Object.fromEntries(Object.entries(record).filter(([, value]) => value !== undefined));

/** @param {unknown} spec @param {string} [field] @returns {Spec} */
export function requireSpec(spec, field) {
  if (!isRecord(spec)) {
    throw labError("spec", 'A spec is an object, such as { model: "exp(-x^2)" }.', { field });
  }
  for (const key of KEYED) {
    if (spec[key] != null && !isRecord(spec[key])) {
      throw labError("spec", `${key} must be an object of names and values.`, { field: key });
    }
  }
  if (spec.compare != null && !Array.isArray(spec.compare)) {
    throw labError("spec", "compare must be a list of overrides.", { field: "compare" });
  }
  return spec;
}

/** `base` under `over`, by the rule for examples and comparisons. @param {Spec} base @param {Spec} over @returns {Spec} */
export function override(base, over) {
  const kept = { ...base };
  if (over.method !== undefined && over.method !== base.method) {
    delete kept.settings;
    if (kept.sweep?.over.startsWith("settings.")) delete kept.sweep;
  }
  // A slider belongs to the text that declares it.
  if (typeof over.model === "string" && over.model !== base.model && kept.sliders) {
    const declared = new Set(Array.from(over.model.matchAll(/([\p{L}\p{N}._]+)\s*(?:<-|=|←)\s*slider\b/gu), (match) => match[1]));
    kept.sliders = Object.fromEntries(Object.entries(kept.sliders).filter(([name]) => declared.has(name)));
  }
  const merged = { ...kept, ...defined(over) };
  for (const key of KEYED) {
    if (merged[key]) merged[key] = present({ ...kept[key], ...defined(over[key] ?? {}) });
  }
  return present(merged);
}

/** The specs of the runs that `spec.compare` puts beside it. @param {Spec} spec */
export function comparedSpecs({ compare = [], sweep, label, fingerprint, ...base }) {
  return compare.map((entry, i) => {
    const field = `compare[${i}]`;
    const nested = ["compare", "sweep", "example"].find((key) => key in requireSpec(entry, field));
    if (nested) throw labError("spec", `A comparison cannot have its own ${nested}.`, { field: `${field}.${nested}` });
    return override(base, entry);
  });
}

/**
 * The JSON part of each spec, with its data moved into typed arrays.
 * @param {Spec[]} specs
 */
export function encodeSpecs(specs) {
  /** @type {Float64Array[]} */
  const arrays = [];
  /** @type {Map<unknown, object>} */
  const sent = new Map();
  /** @param {string} name @param {unknown} value */
  const place = (name, value) => {
    if (!sent.has(value)) {
      const { values, ...shape } = flatten(name, value);
      sent.set(value, { ...shape, array: arrays.push(values) - 1 });
    }
    return sent.get(value);
  };
  const runs = specs.map(({ data = {}, compare, ...spec }) => ({
    spec: plain(spec),
    data: Object.fromEntries(Object.entries(data).map(([name, value]) => [name, place(name, value)])),
  }));
  return { body: { runs }, arrays };
}

/**
 * A copy that JSON keeps whole: typed arrays become lists, and numbers that JSON would turn into null are refused.
 * @template T
 * @param {T} value
 * @param {string} [field]
 * @returns {T}
 */
export function plain(value, field = "") {
  if (typeof value === "bigint" || (typeof value === "number" && !Number.isFinite(value))) {
    throw labError("spec", `${field} must be a finite number, not ${typeof value === "bigint" ? "a BigInt" : value}.`, { field });
  }
  if (isList(value)) return /** @type {T} */ (Array.from(value, (item) => plain(item, field)));
  if (!isRecord(value)) return value;
  const entries = Object.entries(value).map(([key, item]) => [key, plain(item, field ? `${field}.${key}` : key)]);
  return Object.fromEntries(entries);
}

/**
 * A number, vector or list of rows as the engine holds it: column by column, NaN for missing.
 * @param {string} name
 * @param {unknown} value
 */
export function flatten(name, value) {
  /** @param {string} message @param {string} [hint] */
  const refuse = (message, hint) => labError("data", message, { field: `data.${name}`, hint });
  /** @param {unknown} cell @param {() => string} place */
  const number = (cell, place) => {
    if (typeof cell === "number" || typeof cell === "boolean") return Number(cell);
    if (cell == null) return Number.NaN;
    const found = typeof cell === "string" ? `the text "${cell.slice(0, 40)}"` : "not a number";
    throw refuse(`${place()} is ${found}.`, "Data are numbers, with null for a missing value.");
  };
  if (!isList(value)) return { values: Float64Array.of(number(value, () => name)) };
  if (value instanceof Float64Array && value.byteLength === value.buffer.byteLength) return { values: value };
  if (!isList(value[0])) return { values: Float64Array.from(value, (cell, i) => number(cell, () => `${name}[${i + 1}]`)) };

  const [rows, cols] = [value.length, value[0].length];
  const values = new Float64Array(rows * cols);
  value.forEach((row, i) => {
    if (!isList(row) || row.length !== cols) throw refuse(`Row ${i + 1} of ${name} does not have ${cols} values, as row 1 has.`);
    for (let j = 0; j < cols; j++) values[j * rows + i] = number(row[j], () => `${name}[${i + 1},${j + 1}]`);
  });
  return { values, rows, cols };
}

/**
 * What the engine filled in, with the parts that never crossed put back.
 * @param {Spec} given With its example merged in.
 * @param {Spec[]} filled The run's, then each comparison's.
 * @returns {Spec[]}
 */
export function completeSpecs(given, [own, ...compared]) {
  const data = given.data ?? {};
  const others = comparedSpecs(given);
  const spec = { ...own, data };
  if (given.compare) {
    // A comparison takes its method's defaults, not those pinned for the run beside it.
    spec.compare = given.compare.map((entry, i) => {
      const { method, settings, n, chains, warmup, thin } = compared[i];
      return { ...entry, method, settings, n, chains, warmup, thin };
    });
  }
  return [spec, ...compared.map((each, i) => ({ ...each, data: others[i].data ?? {} }))];
}
