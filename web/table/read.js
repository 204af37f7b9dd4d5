// Reads a data file as people really save it. It is JavaScript, and loaded on demand, to keep it out of the first download.
import { labError, messageOf } from "../api/errors.js";
import { toColumns } from "./columns.js";
import { decode, startsWith } from "./decode.js";
import { readJSON } from "./json.js";
import { layOut } from "./layout.js";
import { isMissing } from "./numbers.js";
import { quoted, Reading, unreadable } from "./reading.js";
import { split } from "./split.js";

/**
 * @import { Table, TableOptions } from "../api/types.js"
 * @import { Row } from "./reading.js"
 */

const MOST_BYTES = 50e6;
const MOST_CELLS = 30e6;
const RESAVE = "Save it as .xlsx without a password, or as CSV.";

/** @param {Uint8Array} bytes @param {Reading} reading */
async function readWorkbook(bytes, reading) {
  const { openWorkbook } = await import("./workbook.js");
  /** @template T @param {() => T} work */
  const guarded = (work) => {
    try {
      return work();
    } catch (error) {
      throw unreadable(`The workbook cannot be read: ${messageOf(error)}.`, RESAVE);
    }
  };
  const sheets = guarded(() => openWorkbook(bytes));
  if (sheets.length === 0) throw unreadable("The file is a zip archive, but no .xlsx workbook.", RESAVE);
  if (sheets.length === 1) return guarded(sheets[0].rows);
  const { name: first } =
    sheets.find(({ rows }) => guarded(rows).filter(({ cells }) => cells.some((cell) => cell !== "")).length > 1) ?? sheets[0];
  const doubt = `The workbook has ${sheets.length} sheets, and ${quoted(first)} was read. Choose another if that is wrong.`;
  const chosen = reading.choose("sheet", Object.fromEntries(sheets.map(({ name }) => [name, name])), first, doubt);
  return guarded((sheets.find(({ name }) => name === chosen) ?? sheets[0]).rows);
}

/** @param {Row[]} rows @param {string | undefined} separator @param {Reading} reading */
function tabulate(rows, separator, reading) {
  const { header, body } = layOut(rows, reading);
  if (header.length * body.length > MOST_CELLS) throw unreadable("The table has more than the limit of 30 million cells.");
  const columns = header
    .map((label, j) => ({ label: String(label), cells: body.map(({ cells }) => cells[j] ?? "") }))
    .filter(({ label, cells }) => label !== "" || !cells.every(isMissing));
  const [first, second] = columns;
  if (!first) throw unreadable("Every value in the file is missing.");
  if (first.label === "" && second?.label && new Set(first.cells).size === body.length) {
    reading.note("The first column has no name, so it was taken for row names and left out.");
    columns.shift();
  }
  return {
    ...toColumns(columns, { separator, place: (row) => `line ${body[row].line}` }, reading),
    lines: body.map(({ line }) => line),
  };
}

/** @param {Uint8Array} bytes @param {Reading} reading @returns {Promise<Partial<Table>>} */
async function readAny(bytes, reading) {
  if (startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0))
    throw unreadable("The workbook is in the old .xls format, or has a password.", RESAVE);
  if (startsWith(bytes, 0x50, 0x4b, 3, 4)) {
    const { lines, ...table } = tabulate(await readWorkbook(bytes, reading), undefined, reading);
    return table;
  }
  const text = decode(bytes, reading);
  if (/^(\{|\[\s*[-\d[{"\]])/.test(text.trimStart().slice(0, 100))) return readJSON(text, reading);
  if (/^<(\?xml|!doctype|html|table)/i.test(text.trimStart().slice(0, 100)))
    throw unreadable("The file is HTML or XML, not a table.", RESAVE);
  const { rows, separator, comments } = split(text, reading);
  const { lines, ...table } = tabulate(rows, separator, reading);
  const adapted = comments.find(({ text }) => text.startsWith("# Adaptation terminated"));
  return { ...table, warmup: adapted ? lines.filter((line) => line < adapted.line).length : 0 };
}

/** @param {ArrayBuffer | ArrayBufferView} given @param {TableOptions} [options] @returns {Promise<Table>} */
export async function readTable(given, options = {}) {
  if (typeof given?.byteLength !== "number")
    throw unreadable("readTable takes the bytes of a file.", "For a text, pass new TextEncoder().encode(text).");
  if (given.byteLength > MOST_BYTES) throw labError("limit", "The file is larger than the limit of 50 MB.");
  const bytes = ArrayBuffer.isView(given)
    ? new Uint8Array(given.buffer, given.byteOffset, given.byteLength)
    : new Uint8Array(given);
  const reading = new Reading(options);
  const table = await readAny(bytes, reading);
  return {
    columns: {},
    levels: {},
    labels: {},
    matrices: {},
    warmup: 0,
    ...table,
    notes: reading.notes,
    choices: reading.choices,
  };
}
