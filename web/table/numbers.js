// Numbers as people write them.

/**
 * @import { Cell } from "./reading.js"
 * @typedef {"point" | "comma"} Decimal
 */

const MISSING = /^(|n\/?a|n\.a\.|<na>|nan|null|nil|missing|[-–—.?]|--|\\n|#(n\/?a|nv|div\/0!|value!|num!|ref!|name\?|null!))$/i;
const PLAIN = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const LONGEST = 400;

/** @param {string} mark @param {string} separators */
const pattern = (mark, separators) =>
  new RegExp(
    `^([+-]?)([1-9]\\d{0,2}(?:[${separators}]\\d{3})+|[1-9]\\d?(?:[${separators}]\\d{2})+[${separators}]\\d{3}|\\d*)(?:[${mark}](\\d*))?(?:[ed]([+-]?\\d+))?(%?)$`,
    "i",
  );
const WRITTEN = { point: pattern(".", ", '’_"), comma: pattern(",", ". '’_") };

/** @param {Cell | undefined} cell */
export const isMissing = (cell = "") => typeof cell === "string" && MISSING.test(cell);

/** Drops what spreadsheets put round a number. @param {string} text */
const undressed = (text) =>
  text
    .replace(/^'|^="(.*)"$/, "$1")
    .replace(/[\u00a0\u2007\u2009\u202f]/g, " ")
    .replace(/[！-～]/g, (wide) => wide.normalize("NFKC"))
    .replace(/[−–]/g, "-")
    .replace(/ ?[$€£¥₹] ?| (?=%$)/g, "")
    .replace(/^\((.+)\)$|^([\d.,]+)-$/, "-$1$2");

/** NaN if the cell is no number when written with this decimal mark. @param {Cell} cell @param {Decimal} decimal */
export function readNumber(cell, decimal) {
  if (typeof cell === "number") return cell;
  if (cell.length > LONGEST) return Number.NaN;
  if (PLAIN.test(cell) && (decimal === "point" || !cell.includes("."))) return Number(cell);
  const text = undressed(cell);
  if (/^[+-]?(inf(inity)?|∞)$/i.test(text)) return text.startsWith("-") ? -Infinity : Infinity;
  const [, sign, whole = "", fraction = "", power = "0", percent] = WRITTEN[decimal].exec(text) ?? [];
  if (!whole && !fraction) return Number.NaN;
  return Number(`${sign}${whole.replace(/\D/g, "")}.${fraction}e${Number(power) - (percent ? 2 : 0)}`);
}

/** @param {Cell | undefined} cell */
export const isNumber = (cell = "") => !Number.isNaN(readNumber(cell, "point")) || !Number.isNaN(readNumber(cell, "comma"));

/** @param {Cell | undefined} cell */
export const isText = (cell) => !isMissing(cell) && !isNumber(cell);

/**
 * What some cells say of their decimal mark: how many need each, and one that could be read either way.
 * @param {Cell[]} cells
 */
export function evidenceOf(cells) {
  const evidence = { point: 0, comma: 0, either: "" };
  for (const cell of cells) {
    if (typeof cell === "number" || !/[.,]/.test(cell)) continue;
    const [point, comma] = [readNumber(cell, "point"), readNumber(cell, "comma")].map((value) => !Number.isNaN(value));
    if (point && comma) evidence.either ||= cell;
    else if (point) evidence.point++;
    else if (comma) evidence.comma++;
  }
  return evidence;
}
