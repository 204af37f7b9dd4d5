// Prints the benchmark as Markdown. Arguments choose groups or single sections.
import { availableParallelism, cpus, loadavg } from "node:os";
import { feel } from "./feel.mjs";
import { scale } from "./scale.mjs";
import { speed } from "./speed.mjs";

const groups = { speed, scale, feel };
const asked = process.argv.slice(2);
const stray = asked.find(
  (name) => !Object.entries(groups).some(([group, sections]) => name === group || Object.hasOwn(sections, name)),
);
if (stray) {
  console.error(`There is no section "${stray}". The groups and their sections are:`);
  for (const [group, sections] of Object.entries(groups)) console.error(`  ${group}: ${Object.keys(sections).join(" ")}`);
  process.exit(2);
}

/** @param {string[]} cells */
const print = (cells) => console.log(`| ${cells.join(" | ")} |`);

console.log(
  `${cpus()[0].model}, ${availableParallelism()} cores, load ${loadavg()[0].toFixed(1)}, Node ${process.versions.node}`,
);
for (const [group, sections] of Object.entries(groups)) {
  const chosen = Object.entries(sections).filter(([name]) => asked.length === 0 || asked.includes(group) || asked.includes(name));
  if (chosen.length === 0) continue;
  console.log();
  print([group[0].toUpperCase() + group.slice(1), "Monte Lab", "Beside it", "Target", "Verdict"]);
  print(Array(5).fill("---"));
  for (const [, section] of chosen) (await section()).forEach(print);
}
