// The verdict on a run, its warnings, and its numbers.
import { button, fill, h, scroller } from "./dom.js";
import { count, MISSING, significant, toError } from "./numbers.js";

/**
 * @import { Report, Summary } from "../api/types.js"
 * @import { Child } from "./dom.js"
 * @typedef {{ title: string, help: string, has: (s: Summary) => unknown, cell: (s: Summary) => string, class?: string }} Column
 */

const FOLDED_ROWS = 8;
/** A cell longer than this is a sentence, and wraps. */
const LONGEST_FIGURE = 32;
const VERDICTS = { good: ["✓", "Good"], caution: ["!", "Caution"], bad: ["✕", "Not reliable"] };

/** Spreads and quantiles are less certain than the mean, and need no more than three digits of the spread. @param {Summary} s */
const coarseError = (s) => Math.max(2 * (s.mcse ?? 0), (s.sd ?? 0) / 10) || null;

/** @param {string} title @param {"q025" | "q50" | "q975"} key @returns {Column} */
const quantile = (title, key) => ({
  title,
  help: "A quantile of the draws",
  has: (s) => s[key],
  cell: (s) => toError(s[key], coarseError(s)),
});

/** @type {Column[]} */
const COLUMNS = [
  {
    title: "Estimate ± error",
    help: "The mean of the draws and its Monte Carlo standard error",
    class: "estimate",
    has: () => true,
    cell: (s) => toError(s.mean, s.mcse) + (s.mean != null && s.mcse ? ` ± ${significant(s.mcse, 2)}` : ""),
  },
  {
    title: "Exact",
    help: "The true mean, where it is known",
    class: "exact",
    has: () => true,
    cell: (s) => toError(s.exact, s.mcse),
  },
  { title: "SD", help: "The standard deviation of the draws", has: (s) => s.sd, cell: (s) => toError(s.sd, coarseError(s)) },
  quantile("2.5%", "q025"),
  quantile("Median", "q50"),
  quantile("97.5%", "q975"),
  {
    title: "ESS",
    help: "Effective sample size: how many independent draws these are worth",
    has: (s) => s.essBulk,
    cell: (s) => count(s.essBulk),
  },
  {
    title: "R-hat",
    help: "Near 1 when the chains agree; above 1.01 they do not",
    has: (s) => s.rhat,
    cell: (s) => s.rhat?.toFixed(3) ?? MISSING,
  },
];

/**
 * A table that shows its first rows until asked for all.
 * @template Row
 * @param {{ title: string, header: Child[], rows: Row[], cells: (row: Row) => Child[], unfolded: Set<string>, class?: string }} table
 */
function foldingTable({ title, header, rows, cells, unfolded, ...attributes }) {
  const body = h("tbody");
  const long = rows.length > FOLDED_ROWS + 2;
  const toggle = button("", () => {
    if (!unfolded.delete(title)) unfolded.add(title);
    render();
  });
  toggle.className = "quiet";

  function render() {
    const all = !long || unfolded.has(title);
    fill(body, ...(all ? rows : rows.slice(0, FOLDED_ROWS)).map((row) => h("tr", {}, ...cells(row))));
    toggle.textContent = all ? "Show fewer rows" : `Show all ${count(rows.length)} rows`;
  }
  render();
  const table = h("table", {}, h("caption", {}, title), h("thead", {}, h("tr", {}, ...header)), body);
  return h("div", { class: `table ${attributes.class ?? ""}` }, scroller(title, table), long && toggle);
}

/** @param {Report} report @param {boolean} awaitingTruth @param {Set<string>} unfolded */
function estimates({ names, summary, spec }, awaitingTruth, unfolded) {
  const listed = names.filter((name) => summary[name]);
  if (listed.length === 0) return null;
  // What the reader asked for must not vanish in the fold.
  const asked = listed.length > FOLDED_ROWS ? listed.filter((name) => spec.estimate?.includes(name)) : [];
  const columns = COLUMNS.filter((column) => listed.some((name) => column.has(summary[name]) != null));
  /** @param {Column} column @param {Summary} s */
  const text = (column, s) => (column.class === "exact" && awaitingTruth && s.exact == null ? "…" : column.cell(s));
  return foldingTable({
    title: "Estimates",
    class: "estimates",
    header: [
      h("th", { scope: "col" }, "Quantity"),
      ...columns.map(({ title, help }) => h("th", { scope: "col", title: help }, title)),
    ],
    rows: [...new Set([...asked, ...listed])],
    cells: (name) => [
      h("th", { scope: "row" }, name),
      ...columns.map((column) => h("td", { class: column.class }, text(column, summary[name]))),
    ],
    unfolded,
  });
}

/** Each distinct note once, with the names it concerns. @param {Report} report */
function notes({ summary }) {
  /** @type {Map<string, string[]>} */
  const namesByNote = new Map();
  const rows = Object.entries(summary);
  for (const [name, { note, exactNote }] of rows) {
    for (const text of [note, exactNote && `Exact value: ${exactNote}`]) {
      if (text && !namesByNote.get(text)?.push(name)) namesByNote.set(text, [name]);
    }
  }
  const items = [...namesByNote].slice(0, FOLDED_ROWS).map(([text, names]) => {
    const whose = `${names.slice(0, 3).join(", ")}${names.length > 3 ? ", …" : ""}. `;
    return h("li", {}, names.length < rows.length && h("b", {}, whose), text);
  });
  return items.length > 0 && h("ul", { class: "notes" }, ...items);
}

/** @param {Report} report */
function judgement({ verdict, warnings }) {
  const [mark, word] = VERDICTS[verdict.level];
  const others = (warnings ?? []).filter(({ message }) => message !== verdict.message);
  return h(
    "div",
    { class: `verdict ${verdict.level}` },
    h("span", { class: "mark", role: "img", "aria-label": word }, mark),
    h("p", {}, verdict.message),
    others.length > 0 && h("ul", { class: "warnings" }, ...others.map(({ message }) => h("li", {}, message))),
  );
}

/** @param {Report["facts"]} facts */
const factList = (facts) =>
  facts.length > 0 &&
  h("dl", { class: "facts" }, ...facts.map(({ label, value }) => h("div", {}, h("dt", {}, label), h("dd", {}, value))));

/** @param {Report["tables"][number]} table @param {Set<string>} unfolded */
const methodTable = ({ title, header, rows }, unfolded) =>
  foldingTable({
    title,
    header: header.map((text) => (text ? h("th", { scope: "col" }, text) : h("td"))),
    rows,
    cells: (row) =>
      row.map((text, j) =>
        j === 0 && text ? h("th", { scope: "row" }, text) : h("td", { class: text.length > LONGEST_FIGURE && "prose" }, text),
      ),
    unfolded,
  });

/** A table for reference stays closed, and is not built, until it is asked for. @param {Report["tables"][number]} table @param {Set<string>} unfolded */
function referenceTable(table, unfolded) {
  const [key, body] = [`open ${table.title}`, h("div")];
  const details = h("details", { class: "reference", open: unfolded.has(key) }, h("summary", {}, table.title), body);
  const render = () => {
    unfolded[details.open ? "add" : "delete"](key);
    fill(body, details.open && methodTable(table, unfolded));
  };
  details.addEventListener("toggle", render);
  render();
  return details;
}

/** @param {Pick<import("./stage.js").Bench, "runner">} bench */
export function createSummary({ runner }) {
  const element = h("div", { class: "summary" });
  /** @type {Set<string>} */
  const unfolded = new Set();
  runner.subscribe(({ outcome, phase }, before) => {
    element.classList.toggle("outdated", phase !== "done");
    if (!outcome || outcome === before.outcome) return;
    const { report, awaitingTruth } = outcome;
    fill(
      element,
      judgement(report),
      estimates(report, awaitingTruth, unfolded),
      !awaitingTruth && notes(report),
      factList(report.facts ?? []),
      ...(report.tables ?? []).map((table) => (table.folded ? referenceTable : methodTable)(table, unfolded)),
    );
  });
  return element;
}
