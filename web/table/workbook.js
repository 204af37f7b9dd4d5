// The cells of an .xlsx workbook. This is loaded only when one is opened.
import { unzipSync } from "fflate/browser";

/** @import { Cell, Row } from "./reading.js" */

const MOST_UNPACKED = 400e6;
const MOST_CELLS = 20e6;
/** @type {Record<string, string>} */
const ENTITIES = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** @param {string} text */
const unescaped = (text) =>
  text.replace(/&(?:#x([\da-f]{1,5})|#(\d{1,6})|(\w{2,4}));|_x([\da-f]{4})_/gi, (whole, hex, decimal, name, excel) =>
    name ? (ENTITIES[name] ?? whole) : String.fromCodePoint(decimal ? Number(decimal) : Number.parseInt(hex ?? excel, 16)),
  );

/**
 * The attributes and content of each element with this name, under any prefix. None of those read here nests.
 * @param {string} xml
 * @param {string} name
 */
function* elements(xml, name) {
  const opening = new RegExp(`<((?:\\w{1,20}:)?${name})(\\s[^<>]*)?/?>`, "g");
  for (let match = opening.exec(xml); match; match = opening.exec(xml)) {
    const [tag, qualified, attributes = ""] = match;
    const end = tag.endsWith("/>") ? opening.lastIndex : xml.indexOf(`</${qualified}>`, opening.lastIndex);
    if (end < 0) throw new Error("its XML is cut short");
    const content = xml.slice(opening.lastIndex, end);
    opening.lastIndex = end;
    const attribute = (/** @type {string} */ key) =>
      unescaped(new RegExp(`[\\s:]${key}=(["'])(.*?)\\1`).exec(attributes)?.[2] ?? "");
    yield { attribute, content };
  }
}

/** Joins runs of rich text, leaving out any phonetic guide after them. @param {string} xml */
const textOf = (xml) => Array.from(elements(xml.split("<rPh")[0], "t"), ({ content }) => unescaped(content)).join("");

/** @param {string} type @param {string} content @param {string[]} strings @returns {Cell} */
function cellOf(type, content, strings) {
  if (type === "inlineStr") return textOf(content).trim();
  const value = unescaped(elements(content, "v").next().value?.content ?? "").trim();
  if (type === "s") return strings[Number(value)]?.trim() ?? "";
  return value !== "" && ["", "n", "b"].includes(type) && !Number.isNaN(Number(value)) ? Number(value) : value;
}

/** @param {string} xml @param {string[]} strings */
function rowsOf(xml, strings) {
  /** @type {Row[]} */
  const rows = [];
  let width = 0;
  for (const row of elements(xml, "row")) {
    /** @type {Cell[]} */
    const cells = [];
    let column = -1;
    for (const { attribute, content } of elements(row.content, "c")) {
      const letters = /^[A-Z]{1,3}/.exec(attribute("r"))?.[0];
      column = letters ? [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1 : column + 1;
      const cell = cellOf(attribute("t"), content, strings);
      if (cell !== "") cells[column] = cell;
    }
    const before = rows.at(-1)?.line ?? 0;
    const line = Number(row.attribute("r")) || before + 1;
    if (line > before + 1) rows.push({ line: before + 1, cells: [] });
    rows.push({ line, cells });
    width = Math.max(width, cells.length);
  }
  if (width * rows.length > MOST_CELLS) throw new Error("it has more than the limit of 20 million cells");
  const used = Array.from({ length: width }, (_, j) => j).filter((j) => rows.some(({ cells }) => j in cells));
  return rows.map(({ line, cells }) => ({ line, cells: used.map((j) => cells[j] ?? "") }));
}

/** @param {Uint8Array} bytes @returns {{ name: string, rows: () => Row[] }[]} The sheets that are not hidden. */
export function openWorkbook(bytes) {
  /** @param {string} path */
  const read = (path) => {
    const [content] = Object.values(
      unzipSync(bytes, {
        filter({ name, originalSize }) {
          if (name === path && originalSize > MOST_UNPACKED) throw new Error("it unpacks to more than the limit of 400 MB");
          return name === path;
        },
      }),
    );
    return new TextDecoder().decode(content).normalize("NFC");
  };
  const links = [...elements(read("xl/_rels/workbook.xml.rels"), "Relationship")];
  const strings = Array.from(elements(read("xl/sharedStrings.xml"), "si"), ({ content }) => textOf(content));
  const sheets = [...elements(read("xl/workbook.xml"), "sheet")].filter(({ attribute }) => !/hidden/i.test(attribute("state")));
  return sheets.map(({ attribute }) => {
    const target = links.find((link) => link.attribute("Id") === attribute("id"))?.attribute("Target") ?? "";
    return {
      name: attribute("name"),
      rows: () => rowsOf(read(target.startsWith("/") ? target.slice(1) : `xl/${target}`), strings),
    };
  });
}
