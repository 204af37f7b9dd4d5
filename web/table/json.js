// Data as JSON: an object of numbers, arrays and arrays of rows, as Stan takes it, or a list of records.
import { nameFor, toColumns } from "./columns.js";
import { quoted, unreadable } from "./reading.js";

/** @import { Cell, Reading } from "./reading.js" */

const SHAPE = 'Give an object of arrays, such as {"y": [1, 2, 3], "n": 3}.';

/** @param {unknown} value @returns {value is Record<string, unknown>} */
const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

/** @param {string} label @param {unknown} value @returns {Cell} */
function toCell(label, value) {
  if (typeof value === "object" && value !== null)
    throw unreadable(`${quoted(label)} is nested too deeply to be a vector or a matrix.`, SHAPE);
  return typeof value === "string" ? value.trim() : value == null ? "" : Number(value);
}

/** @param {string} label @param {unknown[]} rows */
function toMatrix(label, rows) {
  return rows.map((row, i) => {
    const cells = Array.isArray(row) ? row.map((value) => toCell(label, value)) : [];
    const fits =
      cells.length === /** @type {unknown[]} */ (rows[0]).length &&
      cells.every((cell) => cell === "" || typeof cell === "number");
    if (!fits) throw unreadable(`Row ${i + 1} of ${quoted(label)} is not a list of numbers as long as row 1.`);
    return cells.map((cell) => (cell === "" ? null : Number(cell)));
  });
}

/** @param {string} text @returns {Record<string, unknown>} */
function parse(text) {
  let value;
  try {
    // Python writes NaN, which JSON lacks.
    value = JSON.parse(text.replace(/"(?:[^"\\\n]|\\.){0,1000}"|\b(NaN)\b/g, (whole, nan) => (nan ? "null" : whole)));
  } catch (error) {
    throw unreadable(`The JSON does not parse: ${/** @type {Error} */ (error).message}`, SHAPE);
  }
  if (!Array.isArray(value)) return value;
  if (!value.every(isObject)) return { V1: value };
  const keys = new Set(value.flatMap(Object.keys));
  if (keys.size * value.length > 10 * text.length)
    throw unreadable("The records have too few names in common to be a table.", SHAPE);
  return Object.fromEntries(
    [...keys].map((key) => [key, value.map((record) => (Object.hasOwn(record, key) ? record[key] : null))]),
  );
}

/** @param {string} text @param {Reading} reading */
export function readJSON(text, reading) {
  // pandas writes each column as an object with the row numbers for keys.
  const listOf = (/** @type {unknown} */ value) =>
    isObject(value) && Object.keys(value).every((key) => /^\d+$/.test(key)) ? Object.values(value) : [value].flat();
  const entries = Object.entries(parse(text)).map(([label, value]) => ({ label, list: listOf(value) }));
  if (entries.length === 0) throw unreadable("The JSON holds no data.", SHAPE);
  const vectors = entries.filter(({ list }) => !Array.isArray(list[0]));
  /** @type {Set<string>} */
  const taken = new Set();
  const columns = vectors.map(({ label, list }) => ({ label, cells: list.map((value) => toCell(label, value)) }));
  const table = toColumns(columns, { place: (row) => `element ${row + 1}`, taken }, reading);
  const matrices = entries.filter(({ list }) => Array.isArray(list[0]));
  return {
    ...table,
    matrices: Object.fromEntries(matrices.map(({ label, list }, j) => [nameFor(label, j, taken), toMatrix(label, list)])),
  };
}
