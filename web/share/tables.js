// Draws and summaries as text for other programs. A name is the user's text, and stays text in each.

/** @import { Sample, Summary } from "../api/types.js" */

const FIELDS = /** @type {const} */ (["mean", "mcse", "exact", "sd", "q025", "q50", "q975", "essBulk", "essTail", "rhat"]);
const HEADINGS = ["", "mean", "MCSE", "exact", "sd", "2.5%", "50%", "97.5%", "bulk ESS", "tail ESS", "R-hat"];
const ROWS_A_PART = 20000;

/** The apostrophe keeps a spreadsheet from taking a name such as -x for a formula. @param {string} text */
const csvText = (text) => `"${text.replace(/^\s*[=+\-@＝＋－＠]/, "'$&").replaceAll('"', '""')}"`;

/** As R writes them. @param {number | null} x */
const csvNumber = (x) => (x === null || Number.isNaN(x) ? "NA" : String(x).replace("Infinity", "Inf"));

/** In the layout of posterior's draws_df, in parts, since the whole can pass the longest string. @param {Sample & { lengths: number[] }} sample */
export function drawsCSV({ names, draws, logWeights, lengths }) {
  const columns = [...names.map((name) => draws[name]), ...(logWeights ? [logWeights] : [])];
  const header = [...names, ...(logWeights ? [".log_weight"] : []), ".chain", ".iteration", ".draw"];
  const parts = [new Blob([`${header.map(csvText).join(",")}\n`])];
  let [row, text] = [0, ""];
  for (const [chain, length] of lengths.entries()) {
    for (let iteration = 1; iteration <= length; iteration++) {
      for (const column of columns) text += `${csvNumber(column[row])},`;
      text += `${chain + 1},${iteration},${++row}\n`;
      if (row % ROWS_A_PART > 0) continue;
      parts.push(new Blob([text]));
      text = "";
    }
  }
  return new Blob([...parts, text], { type: "text/csv" });
}

/** @param {Record<string, Summary>} summary */
export function summaryCSV(summary) {
  const rows = Object.entries(summary).map(([name, each]) => [csvText(name), ...FIELDS.map((field) => csvNumber(each[field]))]);
  return `${[["name", ...FIELDS], ...rows].map((row) => row.join(",")).join("\n")}\n`;
}

/** With as many digits as the Monte Carlo error allows. @param {Summary} summary @param {(typeof FIELDS)[number]} field */
function rounded({ mcse, ...summary }, field) {
  const x = field === "mcse" ? mcse : summary[field];
  if (x === null) return "";
  if (field === "rhat") return x.toFixed(3);
  if (field.startsWith("ess")) return x.toFixed(0);
  const digits = mcse && x ? Math.floor(Math.log10(Math.abs(x))) - Math.floor(Math.log10(mcse)) + 2 : 4;
  return String(Number(x.toPrecision(Math.min(12, Math.max(field === "exact" ? 4 : 2, digits)))));
}

/** The header and rows of a summary, without the columns that are empty. @param {Record<string, Summary>} summary */
export function summaryCells(summary) {
  const rows = Object.entries(summary).map(([name, each]) => [
    name.replace(/\s+/g, " "),
    ...FIELDS.map((field) => rounded(each, field)),
  ]);
  return [HEADINGS, ...rows].map((row) => row.filter((_, j) => rows.some((each) => each[j] !== "")));
}

/** @param {Record<string, Summary>} summary */
export function summaryMarkdown(summary) {
  const [header = [], ...rows] = summaryCells(summary);
  const escaped = rows.map(([name, ...rest]) => [name.replace(/[!-/:-@[-`{-~]/g, "\\$&"), ...rest]);
  return `${[header, header.map((_, j) => (j ? "---:" : "---")), ...escaped].map((row) => `| ${row.join(" | ")} |`).join("\n")}\n`;
}

/** @type {Record<string, string>} */
const TEX = {
  "\\": "\\textbackslash{}",
  "^": "\\textasciicircum{}",
  "~": "\\textasciitilde{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
};

/** @param {Record<string, Summary>} summary */
export function summaryLaTeX(summary) {
  const [header = [], ...rows] = summaryCells(summary);
  const text = (/** @type {string} */ cell) => cell.replace(/[\\^~<>|#$%&_{}]/g, (mark) => TEX[mark] ?? `\\${mark}`);
  const number = (/** @type {string} */ cell) => cell && `$${cell.replace(/e\+?(-?\d+)/, " \\times 10^{$1}")}$`;
  const body = rows.map(([name, ...rest]) => `\\texttt{${text(name)}} & ${rest.map(number).join(" & ")} \\\\`);
  const columns = `l${"r".repeat(Math.max(0, header.length - 1))}`;
  return [`\\begin{tabular}{${columns}}`, `${header.map(text).join(" & ")} \\\\`, "\\hline", ...body, "\\end{tabular}", ""].join(
    "\n",
  );
}
