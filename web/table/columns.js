// Cells to named columns of numbers.
import { evidenceOf, isMissing, isNumber, readNumber } from "./numbers.js";
import { quoted } from "./reading.js";

/**
 * @import { Table } from "../api/types.js"
 * @import { Decimal } from "./numbers.js"
 * @import { Cell, Reading } from "./reading.js"
 * @typedef {{ label: string, cells: Cell[] }} Column
 */

const DECIMALS = { point: "a point: 1,234.5", comma: "a comma: 1.234,5" };
const STRAYS = { missing: "a missing value", levels: "a sign that the column is text" };
const RESERVED = /^(if|else|for|in|while|repeat|break|next|function|target|TRUE|FALSE|NULL|NA|NaN|Inf)$/;
const TRUTHS = new Map([
  ...["true", "wahr", "vrai"].map((word) => /** @type {const} */ ([word, 1])),
  ...["false", "falsch", "faux"].map((word) => /** @type {const} */ ([word, 0])),
]);

/** A name that the language takes, and that none of the others has. @param {string} label @param {number} index @param {Set<string>} taken */
export function nameFor(label, index, taken) {
  const words = label.normalize("NFC").match(/[\p{L}\p{M}\p{Nd}._]+/gu) ?? [];
  const plain = words.join("_").slice(0, 200) || `V${index + 1}`;
  const base = /^(\p{L}|\.\p{L})/u.test(plain) ? plain.replace(RESERVED, "$&_") : `X${plain}`;
  let name = base;
  for (let copy = 2; taken.has(name); copy++) name = `${base}_${copy}`;
  taken.add(name);
  return name;
}

/**
 * A column's own cells decide its decimal mark, and failing that the others'.
 * @param {Column} column
 * @param {ReturnType<typeof evidenceOf>[]} evidence Its own, then every column's.
 * @param {string} separator
 * @param {Reading} reading
 * @returns {Decimal}
 */
function decimalOf({ label, cells }, [own, ...all], separator, reading) {
  if (own.point + own.comma > 0 || !own.either) return own.comma > own.point ? "comma" : "point";
  const [point, comma] = [all.some((each) => each.point > 0), all.some((each) => each.comma > 0)];
  const dotted = own.either.includes(".");
  if (!reading.options.decimal && point !== comma) return point ? "point" : "comma";
  if (!reading.options.decimal && dotted && !comma && separator !== ";") return "point";
  const grouped = separator === "," ? !dotted : cells.some((cell) => /^-?\d{2,3}$/.test(String(cell)));
  const likeliest = grouped === dotted ? "comma" : "point";
  const [taken, other] = [readNumber(own.either, likeliest), readNumber(own.either, likeliest === "point" ? "comma" : "point")];
  const doubt = `${quoted(own.either)} in ${label} is ambiguous: it was read as ${taken}, but could be ${other}. Choose the decimal mark if that is wrong.`;
  return /** @type {Decimal} */ (reading.choose("decimal", DECIMALS, likeliest, doubt));
}

/** Alphabetical whatever the case or accents, as R's factor orders levels, and the same in every locale. @param {string[]} texts */
function sortLevels(texts) {
  const keyed = texts.map((text) => [`${text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase()}\0${text}`, text]);
  return keyed.sort(([a], [b]) => (a < b ? -1 : 1)).map(([, text]) => text);
}

/**
 * @param {Column} column
 * @param {() => Decimal} decimal
 * @param {(row: number) => string} place
 * @param {Reading} reading
 * @returns {{ values: (number | null)[], levels?: string[] }}
 */
function convert({ label, cells }, decimal, place, reading) {
  const present = cells.filter((cell) => !isMissing(cell));
  /** @param {(cell: Cell) => number | undefined} read */
  const mapped = (read) =>
    cells.map((cell) => (isMissing(cell) ? Number.NaN : (read(cell) ?? Number.NaN))).map((x) => (Number.isNaN(x) ? null : x));
  if (present.length > 0 && present.every((cell) => TRUTHS.has(String(cell).toLowerCase()))) {
    return { values: mapped((cell) => TRUTHS.get(String(cell).toLowerCase())) };
  }
  if (2 * present.filter(isNumber).length > present.length || present.length === 0) {
    const mark = decimal();
    const values = mapped((cell) => readNumber(cell, mark));
    const strays = cells.flatMap((cell, i) => (values[i] === null && !isMissing(cell) ? [i] : []));
    if (present.some((cell) => String(cell).endsWith("%"))) reading.note(`The percentages in ${label} were divided by 100.`);
    if (strays.length === 0) return { values };
    const more = strays.length > 1 ? ` (nor are ${strays.length - 1} more)` : "";
    const doubt = `${quoted(cells[strays[0]])} in ${label}, ${place(strays[0])}, is not a number like the others${more}, so it was read as missing.`;
    if (reading.choose("strays", STRAYS, "missing", doubt) === "missing") return { values };
  }
  const levels = sortLevels([...new Set(present.map(String))]);
  const index = new Map(levels.map((level, i) => [level, i + 1]));
  const shown = levels.slice(0, 6).map((level, i) => `${i + 1} = ${quoted(level)}`);
  reading.note(
    `${label} is text, so it holds indices: ${shown.join(", ")}${levels.length > 6 ? ` and ${levels.length - 6} more` : ""}.`,
  );
  return { values: mapped((cell) => index.get(String(cell))), levels };
}

/**
 * @param {Column[]} given
 * @param {{ separator?: string, place: (row: number) => string, taken?: Set<string> }} source
 * @param {Reading} reading
 * @returns {Pick<Table, "columns" | "levels" | "labels">}
 */
export function toColumns(given, { separator = ",", place, taken = new Set() }, reading) {
  const evidence = given.map(({ cells }) => evidenceOf(cells));
  const anywhere = { point: evidence.find(({ point }) => point > 0), comma: evidence.find(({ comma }) => comma > 0) };
  const others = [anywhere.point, anywhere.comma].filter((each) => each !== undefined);
  const read = given.map(({ label, cells }, j) => {
    const name = nameFor(label, j, taken);
    if (label && name !== label) reading.note(`The column ${quoted(label)} is called ${name} in a model.`);
    const column = { label: name, cells };
    return {
      name,
      label,
      ...convert(column, () => decimalOf(column, [evidence[j], ...others], separator, reading), place, reading),
    };
  });
  return {
    columns: Object.fromEntries(read.map(({ name, values }) => [name, values])),
    levels: Object.fromEntries(read.flatMap(({ name, levels }) => (levels ? [[name, levels]] : []))),
    labels: Object.fromEntries(read.map(({ name, label }) => [name, label || name])),
  };
}
