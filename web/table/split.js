// Text to rows of cells, finding the separator.
import { isMissing, isNumber } from "./numbers.js";
import { unreadable } from "./reading.js";

/** @import { Reading, Row } from "./reading.js" */

/** In order of preference where they fit equally well. */
const SEPARATORS = { "\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars", " ": "spaces", none: "nothing: one column" };
const SAMPLE_ROWS = 200;

/** Where the quoted cell that opens at `at` closes, or -1. @param {string} text @param {number} at */
function closingQuote(text, at) {
  for (let end = text.indexOf('"', at + 1); end >= 0; end = text.indexOf('"', end + 2)) {
    if (text[end + 1] !== '"') return end;
  }
  return -1;
}

/**
 * A line that starts with # is a row of one cell.
 * @param {string} text
 * @param {string} separator
 * @param {number} [most] Rows to read; a sample forgives a quote that never closes.
 */
function parse(text, separator, most = Infinity) {
  const spaced = separator === " ";
  const stops = separator === "none" ? "" : spaced ? " \\t" : `\\u${separator.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const bare = new RegExp(`[^${stops}\\n]*`, "y");
  /** @type {Row[]} */
  const rows = [];
  let [at, line, counted] = [0, 1, 0];
  const skipPadding = () => {
    while (text[at] === " " || (text[at] === "\t" && separator !== "\t")) at++;
  };
  const readCell = () => {
    skipPadding();
    let inner = "";
    const end = text[at] === '"' ? closingQuote(text, at) : at;
    if (end < 0 && most === Infinity)
      throw unreadable(`A quote that opens on line ${line} never closes.`, "Close it or remove it.", line);
    if (end > at) {
      inner = text.slice(at + 1, end).replaceAll('""', '"');
      line += inner.split("\n").length - 1;
      at = end + 1;
    }
    bare.lastIndex = at;
    const rest = bare.exec(text)?.[0] ?? "";
    at += rest.length;
    if (spaced) skipPadding();
    return (inner + rest).trim().replace(/\s+/g, " ");
  };
  for (; at < text.length && counted < most; at++, line++) {
    const row = { line, cells: /** @type {string[]} */ ([]) };
    rows.push(row);
    if (/^#(?!N\/?A|NV|[A-Z/0]+[!?]|[,;\t])/.test(text.slice(at, at + 9))) {
      const end = text.indexOf("\n", at);
      row.cells.push(text.slice(at, end < 0 ? undefined : end));
      Object.assign(row, { comment: true });
      at = end < 0 ? text.length : end;
      continue;
    }
    for (row.cells.push(readCell()); at < text.length && text[at] !== "\n"; row.cells.push(readCell())) if (!spaced) at++;
    counted++;
  }
  return /** @type {(Row & { comment?: true })[]} */ (rows);
}

/** The most common number of cells in a row; of two as common, the larger. @param {Row[]} rows */
export function usualWidth(rows) {
  /** @type {Map<number, number>} */
  const counts = new Map();
  for (const { cells } of rows) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}

/** The share of rows that a separator cuts alike, plus the share of cells that then are numbers. @param {string} text @param {string} separator */
function fit(text, separator) {
  const rows = parse(text, separator, SAMPLE_ROWS).filter(({ cells, comment }) => !comment && cells.some((cell) => cell !== ""));
  const width = usualWidth(separator === "none" ? rows : rows.filter(({ cells }) => cells.length > 1));
  const alike = rows.filter(({ cells }) =>
    separator === "none" ? isNumber(cells[0]) || !/[\t;,|]|\d /.test(String(cells[0])) : cells.length === width,
  );
  const cells = rows.flatMap((row) => row.cells).filter((cell) => !isMissing(cell));
  // A number such as 1,5 that a wrong separator has cut in two leaves the right one inside a cell.
  const uncut = cells.filter((cell) => /[\t;]/.test(String(cell))).length;
  return width === 0 ? -1 : alike.length / rows.length + (cells.filter(isNumber).length - uncut) / Math.max(1, cells.length);
}

/** @param {string} text @param {Reading} reading */
function findSeparator(text, reading) {
  const fits = Object.keys(SEPARATORS).map((separator) => ({ separator, score: fit(text, separator) }));
  const best = fits.reduce((leader, next) => (next.score > leader.score + 1e-9 ? next : leader));
  const single = fits[fits.length - 1];
  const doubt =
    best.separator === "," && single.score > best.score - 1e-9
      ? "Each line could be two numbers, or one with a decimal comma. It was read as two; choose another separator if that is wrong."
      : undefined;
  return reading.choose("separator", SEPARATORS, best.separator, doubt);
}

/** @param {string} text @param {Reading} reading */
export function split(text, reading) {
  const declared = /^\s{0,100}"?sep=([^\n"])"?[^\n]*/i.exec(text);
  const body = declared ? declared[0].replace(/[^\n]/g, "") + text.slice(declared[0].length) : text;
  const separator = declared?.[1] ?? findSeparator(body, reading);
  const all = parse(body, separator);
  const rows = all.filter(({ comment }) => !comment);
  const comments = all.filter(({ comment }) => comment).map(({ line, cells }) => ({ line, text: String(cells[0]) }));

  // NumPy and gnuplot write the header as a comment.
  const first = rows.find(({ cells }) => cells.some((cell) => cell !== ""));
  const above = comments.find(({ line }) => line + 1 === first?.line);
  const names = above && parse(above.text.replace(/^#+\s*/, ""), separator, 1)[0]?.cells;
  if (above && first?.cells.every(isNumber) && names?.length === first.cells.length) {
    rows.splice(rows.indexOf(first), 0, { line: above.line, cells: names });
  }
  return { rows, separator, comments };
}
