// Finds the header and the data among a sheet's rows.
import { isMissing, isNumber, isText } from "./numbers.js";
import { linesOf, quoted, unreadable } from "./reading.js";
import { usualWidth } from "./split.js";

/** @import { Cell, Reading, Row } from "./reading.js" */

const HEADERS = { yes: "has names", no: "is data" };
const TOTAL = /^((grand )?totals?|sum|summe|gesamt|totale|totaal):?$/i;

/** @param {Row} row */
const filled = ({ cells }) => cells.filter((cell) => cell !== "").length;

/** A line of dashes under the header. @param {Row} row */
const isRule = ({ cells }) => cells.length > 1 && cells.every((cell) => /^[-=:–—]*$/.test(String(cell)));

/** For each column, whether most of what it holds is numbers. @param {Row[]} rows @param {number} width */
function numericColumns(rows, width) {
  const sample = rows.slice(-200).filter(({ cells }) => cells.length >= width);
  return Array.from({ length: width }, (_, j) => {
    const cells = sample.map((row) => row.cells[j]).filter((cell) => !isMissing(cell));
    const numbers = cells.filter(isNumber).length;
    return numbers > 0 && 2 * numbers + 2 >= cells.length;
  });
}

/**
 * Where the header is, if there is one, and where the data begin.
 * @param {Row[]} rows None is empty.
 * @param {boolean[]} numeric
 */
function findHeader(rows, numeric) {
  const head = rows.slice(0, 100);
  const fullest = Math.max(...head.map(filled));
  /** @param {Row} row */
  const isFull = (row) =>
    row.cells.length >= numeric.length - 1 && (filled(row) > fullest / 2 || (row.cells[0] === "" && filled(row) === fullest - 1));
  /** @param {Row} row @param {(cell: Cell) => boolean} test */
  const inNumeric = ({ cells }, test) =>
    cells.filter((cell, j) => numeric[j + Math.max(0, numeric.length - cells.length)] && test(cell)).length;
  if (!numeric.includes(true)) {
    const header = Math.max(0, head.findIndex(isFull));
    return { header, data: header + 1 };
  }
  const isData = (/** @type {Row} */ row) =>
    isFull(row) && inNumeric(row, isNumber) > 0 && (inNumeric(row, isText) === 0 || row.cells.length < 2);
  const firstNumbers = head.findIndex(isData);
  let header = head
    .slice(0, firstNumbers < 0 ? 1 : firstNumbers)
    .findLastIndex((row) => isFull(row) && inNumeric(row, isText) > 0);
  if (header < 0)
    return {
      header,
      data: Math.max(
        0,
        head.findIndex((row) => isFull(row) || inNumeric(row, isText) === 0),
      ),
    };

  // A row of names may lie above one of units, or above a first row of data with a slip in it.
  const data = header + Number(inNumeric(rows[header], isNumber) === 0);
  const above = rows[header - 1];
  const adjoins = above?.line === rows[header].line - 1 && numeric.length > 1;
  if (adjoins && filled(above) >= Math.max(filled(rows[header]), fullest - 1) && !above.cells.some(isNumber))
    return { header: --header, data };
  return { header, data: header + 1 };
}

/** Drops notes and totals below the data. @param {Row[]} body @param {boolean[]} numeric @param {Reading} reading */
function dropFooter(body, numeric, reading) {
  while (body.length > 1) {
    const [before, last] = body.slice(-2);
    const apart = last.line > before.line + 1 || numeric.length > 1;
    const remark =
      apart &&
      !last.cells.some(isNumber) &&
      isText(last.cells[0]) &&
      filled(last) <= Math.max(1, numeric.length / 2) &&
      numeric.includes(true);
    if (
      !(remark && (numeric[0] || last.cells.length < numeric.length || last.line > before.line + 1)) &&
      !TOTAL.test(String(last.cells[0]))
    )
      return;
    reading.note(`Line ${last.line}, ${quoted(last.cells[0])}, was taken for a note or a total and left out.`);
    body.pop();
  }
}

/** @param {Row[]} all @param {Row[]} body @param {number} width @param {Reading} reading */
function noteGaps(all, body, width, reading) {
  const [first, last] = [body[0].line, body[body.length - 1].line];
  const hiding = all.filter(
    (row) => row.line > first && row.line < last && filled(row) === 0 && (width === 1 || row.cells.length > 1),
  );
  if (hiding.length > 0)
    reading.note(`Empty rows were dropped (${linesOf(hiding)}). If they stand for missing values, write NA in them.`);
  const short = body.filter(({ cells }) => cells.length < width);
  if (short.length > 0) reading.note(`Some rows end early (${linesOf(short)}), so their last values are missing.`);
}

/**
 * @param {Row[]} all
 * @param {Reading} reading
 * @returns {{ header: Cell[], body: Row[] }} A column without a name has "" in the header.
 */
export function layOut(all, reading) {
  const rows = all.filter((row, i) => filled(row) > 0 && !(i < 10 && isRule(row)));
  if (rows.length === 0) throw unreadable("The file is empty.");
  const wide = rows.filter(({ cells }) => cells.length > 1);
  const usual = usualWidth(wide.length > 0 ? wide : rows);
  const numeric = numericColumns(rows, usual);
  let { header: at, data } = findHeader(rows, numeric);
  const doubt = at < 0 ? "No header was found, so the columns are called V1, V2 and so on." : undefined;
  const named = reading.choose("header", HEADERS, at < 0 ? "no" : "yes", doubt) === "yes";
  if (named && at < 0) [at, data] = [data, data + 1];
  if (!named && at >= 0) [at, data] = [-1, at];

  const skipped = rows.slice(0, data).filter((_, i) => i !== at);
  if (skipped.length > 0)
    reading.note(
      `Text above the data was skipped (${linesOf(skipped)}): ${quoted(skipped[0].cells.find((cell) => cell !== "") ?? "")}.`,
    );
  const header = at < 0 ? Array(usual).fill("") : [...rows[at].cells];
  const repeats = (/** @type {Row} */ { cells }) =>
    at >= 0 && header.every((name, j) => name === cells[j]) && header.some((name, j) => numeric[j] && isText(name));
  const body = rows.slice(data).filter((row) => !repeats(row));
  dropFooter(body, numeric, reading);
  if (body.length === 0) throw unreadable("The file has a header but no data.");

  // R's write.table leaves the row names out of the header; other programs end each row with a separator.
  if (header.length === usual - 1 && body.every(({ cells }) => cells[usual - 1] !== "" && cells.length === usual))
    header.unshift("");
  const long = body.find(({ cells }) => cells.some((cell, j) => j >= header.length && cell !== ""));
  if (long) {
    const message = `Line ${long.line} has ${long.cells.length} values, but the table has ${header.length} columns.`;
    throw unreadable(message, "A value that contains the separator, such as 1,5 among commas, must be in quotes.", long.line);
  }
  noteGaps(all, body, Math.min(header.length, usual), reading);
  return { header, body };
}
