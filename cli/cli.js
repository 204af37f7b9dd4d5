#!/usr/bin/env node
// Replays a link or a saved run, and says whether it gives the draws that it claims.
import { existsSync, readFileSync } from "node:fs";
import { createLab } from "../web/api/montelab.js";
import { fromRunFile } from "../web/api/run-file.js";
import { summaryCells } from "../web/share/tables.js";

/** @import { Lab, LabError, Result } from "../web/api/types.js" */

const USAGE = `usage: montelab run <link or file>

Prints the summary of a run, and whether its fingerprint holds. Put a link in quotes.
The exit status is 0 if it holds or there is none, 1 if it does not, and 2 after an error.`;

/** A run is someone else's text, which must not steer the terminal. @param {string} text */
const printable = (text) => text.replace(/(?!\n)\p{Cc}/gu, " ");

/** @param {Lab} lab @param {string} source */
function readSpec(lab, source) {
  if (!existsSync(source))
    return /[#=]/.test(source) ? lab.fromURL(source) : Promise.reject(new Error(`There is no file ${source}.`));
  const text = readFileSync(source, "utf8");
  return text.trimStart().startsWith("{") ? fromRunFile(text) : lab.fromURL(text);
}

/** @param {Result} result @param {string | undefined} claimed */
function describe({ spec, summary, stats, warnings, fingerprint, reproduced }, claimed) {
  const cells = summaryCells(summary);
  const widths = cells[0].map((_, j) => Math.max(...cells.map((row) => row[j].length)));
  const table = cells.map((row) => row.map((cell, j) => (j ? cell.padStart(widths[j]) : cell.padEnd(widths[j]))).join("  "));
  const figures = Object.entries(stats)
    .map(([key, value]) => `${key}: ${JSON.stringify(value)}`)
    .filter((line) => line.length < 120);
  const verdict =
    reproduced === null
      ? `The run carries no fingerprint to check. It gives ${fingerprint}.`
      : reproduced
        ? `The fingerprint holds (${fingerprint}): the run was reproduced exactly.`
        : `The fingerprint does not hold: the run claims ${claimed}, but gives ${fingerprint}.`;
  const size = `${spec.method}, n = ${spec.n}, chains = ${spec.chains}, seed = ${spec.seed}`;
  return [
    spec.model,
    size,
    table.join("\n"),
    figures.join("\n"),
    ...warnings.map(({ message }) => `Warning: ${message}`),
    verdict,
  ]
    .filter(Boolean)
    .join("\n\n");
}

/** @param {string[]} args */
async function main([command, source, ...rest]) {
  const asked = ["help", "-h", "--help"].includes(command);
  if (command !== "run" || !source || rest.length > 0) {
    console[asked ? "log" : "error"](USAGE);
    return asked ? 0 : 2;
  }
  const lab = await createLab();
  try {
    const spec = await readSpec(lab, source);
    const result = await lab.run(spec);
    console.log(printable(describe(result, spec.fingerprint)));
    return result.reproduced === false ? 1 : 0;
  } finally {
    await lab.close();
  }
}

process.exitCode = await main(process.argv.slice(2)).catch((/** @type {LabError} */ { message, line, hint = "" }) => {
  console.error(printable(`montelab: ${line ? `line ${line}: ` : ""}${message} ${hint}`.trim()));
  return 2;
});
