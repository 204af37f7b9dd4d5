// What was understood of a table: its first rows, the notes on it, and the readings that could be chosen instead.
import { h, scroller } from "../views/dom.js";
import { count } from "../views/numbers.js";

/** @import { Table, TableChoice } from "../api/types.js" */

const [MOST_ROWS, MOST_COLUMNS, MOST_NOTES] = [6, 40, 12];
const QUESTIONS = {
  sheet: "Sheet",
  encoding: "Encoding",
  separator: "Separated by",
  header: "First row",
  decimal: "Decimal mark",
  strays: "Text among numbers is",
};

/** @param {Table} table */
function firstRows({ columns, levels }) {
  const shown = Object.entries(columns).slice(0, MOST_COLUMNS);
  const rows = Math.min(MOST_ROWS, Math.max(0, ...shown.map(([, values]) => values.length)));
  /** @param {string} name @param {number | null | undefined} value */
  const cell = (name, value) => {
    const level = Object.hasOwn(levels, name) && value ? ` ${levels[name][value - 1]}` : "";
    return h("td", {}, value === null ? h("em", {}, "missing") : String(value ?? ""), level && h("small", {}, level));
  };
  return h(
    "table",
    {},
    h("thead", {}, h("tr", {}, ...shown.map(([name]) => h("th", { scope: "col" }, h("code", {}, name))))),
    h(
      "tbody",
      {},
      ...Array.from({ length: rows }, (_, i) => h("tr", {}, ...shown.map(([name, values]) => cell(name, values[i])))),
    ),
  );
}

/** @param {Table} table */
function extent({ columns, matrices }) {
  const all = Object.values(columns);
  const missing = all.reduce((sum, values) => sum + values.filter((value) => value === null).length, 0);
  const rows = all.reduce((most, { length }) => Math.max(most, length), 0);
  return [
    `${count(rows)} ${rows === 1 ? "row" : "rows"}, ${count(all.length)} ${all.length === 1 ? "column" : "columns"}`,
    missing > 0 && `${count(missing)} missing`,
    ...Object.entries(matrices).map(([name, rows]) => `${name} is ${rows.length} × ${rows[0].length}`),
  ]
    .filter(Boolean)
    .join("; ");
}

/** @param {TableChoice} choice @param {(option: string, value: string) => void} answer */
function question({ option, value, answers }, answer) {
  const options = Object.entries(answers).map(([key, label]) => h("option", { value: key, selected: key === value }, label));
  return h(
    "label",
    {},
    QUESTIONS[option],
    h("select", { name: option, onchange: ({ target }) => answer(option, target.value) }, ...options),
  );
}

/** @param {Table} table @param {(option: string, value: string) => void} answer */
export function preview(table, answer) {
  const notes = table.notes.slice(0, MOST_NOTES).map((note) => h("li", {}, note));
  if (table.notes.length > MOST_NOTES) notes.push(h("li", {}, `And ${count(table.notes.length - MOST_NOTES)} more notes.`));
  return [
    h("p", { class: "extent" }, extent(table)),
    scroller("The first rows", firstRows(table)),
    notes.length > 0 && h("ul", {}, ...notes),
    h("div", { class: "questions" }, ...table.choices.map((choice) => question(choice, answer))),
  ];
}
