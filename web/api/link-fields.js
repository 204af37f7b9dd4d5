// Which parts of a spec a link spells out as key=value, and which it leaves for the packed part.
import { labError } from "./errors.js";
import { isList, isRecord, override } from "./spec.js";

/** @import { Spec } from "./types.js" */

const NUMBERS = ["v", "n", "chains", "warmup", "thin", "seed", "replicates"];
const WORDS = ["example", "method", "rng", "init", "fingerprint"];
const ORDER = ["v", "example", "method", "settings", "sliders", "n", "chains", "warmup", "thin", "init", "seed", "rng"];
const PREFIXES = { settings: "set.", sliders: "slider." };
const SAFE_WORD = /^[A-Za-z]([\w.-]*[A-Za-z0-9])?$/;
const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

/** Data may hold typed arrays, and numbers that JSON has no way to write. @param {unknown} value @returns {any} */
function storable(value) {
  if (isList(value)) return Array.from(value, storable);
  if (isRecord(value)) return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, storable(item)]));
  if (Object.is(value, -0)) return "-0";
  return typeof value === "number" && Math.abs(value) === Infinity ? String(value) : value;
}

/** @param {unknown} value @returns {any} */
function restored(value) {
  if (Array.isArray(value)) return value.map(restored);
  if (isRecord(value)) return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, restored(item)]));
  return value === "Infinity" || value === "-Infinity" || value === "-0" ? Number(value) : value;
}

/** A spec as JSON can hold it, and back. @param {Spec} spec @param {(data: unknown) => any} convert @returns {Spec} */
function withData(spec, convert) {
  const converted = spec.data ? { ...spec, data: convert(spec.data) } : { ...spec };
  if (Array.isArray(spec.compare))
    converted.compare = spec.compare.map((entry) => (isRecord(entry) ? withData(entry, convert) : entry));
  return converted;
}

/** @param {Spec} spec */
export const toStored = (spec) => withData(spec, storable);
/** @param {Spec} stored */
export const fromStored = (stored) => withData(stored, restored);

/** @param {unknown} a @param {unknown} b */
const same = (a, b) => JSON.stringify(a) === JSON.stringify(b);

/** @param {unknown} value */
function spelled(value) {
  if (typeof value === "number") return Number.isFinite(value) ? String(value).replace("e+", "e") : null;
  if (typeof value === "boolean") return String(value);
  if (value === "") return value;
  return typeof value === "string" && SAFE_WORD.test(value) && value !== "true" && value !== "false" ? value : null;
}

/** @param {string} text */
const read = (text) => (NUMBER.test(text) ? Number(text) : text === "true" ? true : text === "false" ? false : text);

/**
 * @param {Spec} spec
 * @param {Spec} [example]
 */
export function toFields(spec, example = {}) {
  /** @type {[string, string][]} */
  const fields = [];
  /** @type {Record<string, any>} */
  const rest = {};
  /** What the reader gets without being told. @type {Record<string, any>} */
  const implied = {
    estimate: [],
    compare: [],
    replicates: 0,
    ...toStored(override(example, { method: spec.method, model: spec.model })),
  };
  implied.model = example.model;
  const given = /** @type {Record<string, any>} */ (toStored(spec));

  /** @param {string} group @param {string} key @param {unknown} value @param {string} [field] */
  const addMember = (group, key, value, field) => {
    const text = field && SAFE_WORD.test(key) ? spelled(value) : null;
    if (field && text !== null) fields.push([field, text]);
    else if (!same(value, implied[group]?.[key])) rest[group] = { ...rest[group], [key]: value };
  };

  for (const key of new Set([...ORDER, ...Object.keys(given)])) {
    const value = given[key];
    const text = spelled(value);
    if (value === undefined || (key === "replicates" && value === implied.replicates)) continue;
    if (isRecord(value) && (key === "settings" || key === "sliders" || key === "data")) {
      for (const [name, item] of Object.entries(value))
        addMember(key, name, item, key === "data" ? undefined : PREFIXES[key] + name);
    } else if (key === "view" && isRecord(value)) {
      addView(value, implied.view ?? {}, fields, rest);
    } else if (text && (typeof value === "number" ? NUMBERS : WORDS).includes(key) && typeof value !== "boolean") {
      fields.push([key, text]);
    } else if (!same(value, implied[key] ?? null)) {
      rest[key] = value;
    }
  }
  return { fields, rest };
}

/**
 * @param {Record<string, unknown>} view
 * @param {Record<string, unknown>} implied
 * @param {[string, string][]} fields
 * @param {Record<string, any>} rest
 */
function addView(view, implied, fields, rest) {
  if (same(view, implied)) return;
  const before = fields.length;
  for (const [key, value] of Object.entries(view)) {
    const words =
      Array.isArray(value) && value.length > 0 && value.every((item) => spelled(item) && /^[A-Za-z][^.]*$/.test(item));
    if ((key === "step" || key === "chain") && Number.isSafeInteger(value)) fields.push([key, String(value)]);
    else if ((key === "figures" || key === "focus") && words) fields.push([key, value.join(".")]);
    else if (key === "main" && typeof value === "string" && SAFE_WORD.test(value)) fields.push([key, value]);
    else if (value !== undefined) rest.view = { ...rest.view, [key]: value };
  }
  if (fields.length === before) rest.view ??= {};
}

/**
 * @param {[string, string][]} fields
 * @param {Spec} rest
 * @returns {Spec}
 */
export function fromFields(fields, rest) {
  const spec = /** @type {Record<string, any>} */ (fromStored(rest));
  /** @param {string} group @param {string} key @param {unknown} value */
  const put = (group, key, value) => {
    spec[group] = { ...spec[group], [key]: value };
  };
  /** @param {string} key @param {string} text */
  const number = (key, text) => {
    if (NUMBER.test(text)) return Number(text);
    throw labError("link", `In this link, ${key} should be a number, not "${text.slice(0, 40)}".`, { field: key });
  };
  for (const [key, text] of fields) {
    if (NUMBERS.includes(key)) spec[key] = number(key, text);
    else if (key === "step" || key === "chain") put("view", key, number(key, text));
    else if (key === "figures" || key === "focus") put("view", key, text.split("."));
    else if (key === "main") put("view", key, text);
    else if (key === "estimate") spec.estimate = [...(isList(spec.estimate) ? spec.estimate : []), text];
    else if (key.startsWith(PREFIXES.settings)) put("settings", key.slice(PREFIXES.settings.length), read(text));
    else if (key.startsWith(PREFIXES.sliders)) put("sliders", key.slice(PREFIXES.sliders.length), number(key, text));
    // Any other key goes through as text, for the engine to accept or to refuse with the nearest name.
    else Object.defineProperty(spec, key, { value: text, enumerable: true, writable: true, configurable: true });
  }
  return spec;
}
