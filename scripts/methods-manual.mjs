// Writes docs/methods.md from the methods' own declarations. Run it after a build.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { dist, root } from "./files.mjs";

/** @import { Method, Setting } from "../web/api/types.js" */

const PREFACE = `# Methods

A spec names a method by its id and gives its settings by theirs. A setting that defaults to \`auto\` is tuned or found by
the lab, and the value that it used is among the result's \`stats\`. Code settings are written in the
[language](language.md), and see the model's data, sliders and definitions. [Reading a run](results.md) explains the
figures and diagnostics that every method shares.

<!-- Written by scripts/methods-manual.mjs. -->
`;

/** @param {string} text */
const cell = (text) => text.replaceAll("|", "\\|").replaceAll("\n", "; ");

/** @param {Setting} setting */
function row({ id, type, choices, min, max, help, example, default: value }) {
  const bounds = min != null && max != null && max < 1e6 ? ` from ${min} to ${max}` : "";
  const takes = choices?.map((choice) => `\`${choice}\``).join(", ") ?? type + bounds;
  const meaning = example ? `${help} Example: \`${example}\`` : help;
  return `| \`${id}\` | ${takes} | ${value === "" ? "none" : `\`${cell(String(value))}\``} | ${cell(meaning)} |`;
}

/** @param {Method} method */
function section({ id, title, summary, formula, steps, settings }) {
  const table = ["| Setting | Takes | Default | Meaning |", "| --- | --- | --- | --- |", ...settings.map(row)];
  return [
    `### ${title}`,
    `\`${id}\`. ${summary}`,
    formula && `\`\`\`math\n${formula}\n\`\`\``,
    (steps ?? []).map((step, i) => `${i + 1}. ${step.trim().replace(/[*_<]/g, "\\$&")}`).join("\n"),
    settings.length > 0 && table.join("\n"),
  ].filter(Boolean);
}

/** @param {Method[]} methods */
export function methodsManual(methods) {
  const families = [...new Set(methods.map(({ family }) => family))];
  const parts = families.flatMap((family) => [`## ${family}`, ...methods.filter((m) => m.family === family).flatMap(section)]);
  return `${[PREFACE.trimEnd(), ...parts].join("\n\n")}\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { createLab } = await import(pathToFileURL(join(dist, "montelab.js")).href);
  const lab = await createLab({ workers: 1 });
  writeFileSync(join(root, "docs/methods.md"), methodsManual(await lab.methods()));
  await lab.close();
}
