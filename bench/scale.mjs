// How time and memory grow with the work. Memory is the peak of the whole process, Node included.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { root } from "../scripts/files.mjs";
import { digits, duration, megabytes, verdict } from "./measure.mjs";
import { growing } from "./work.mjs";

/** @import { Row } from "./measure.mjs" */

const MOST_GROWTH = 12;

/** @param {string} name @returns {{ seconds: number, bytes: number, reports: number, charts: string[] }} */
const footprint = (name, size = 0) =>
  JSON.parse(execFileSync(process.execPath, [join(root, "bench/footprint.mjs"), name, String(size)], { encoding: "utf8" }));

/** @param {string} name @returns {Promise<Row[]>} */
async function growth(name) {
  const { title, sizes } = growing[name];
  const costs = sizes.map((size) => footprint(name, size));
  return costs.slice(1).map(({ seconds, bytes }, k) => {
    const [time, memory] = [seconds / costs[k].seconds, bytes / costs[k].bytes];
    return [
      `${title}, ${digits(sizes[k])} to ${digits(sizes[k + 1])}`,
      `${duration(seconds)}, ${megabytes(bytes)}`,
      `time ${digits(time)}×, memory ${digits(memory, 2)}×`,
      `${MOST_GROWTH}× at most`,
      verdict(Math.max(time, memory) <= MOST_GROWTH),
    ];
  });
}

/** @type {Record<string, () => Promise<Row[]>>} */
export const scale = {
  draws: () => growth("draws"),
  rows: () => growth("rows"),
  unknowns: () => growth("unknowns"),
  async long() {
    const { seconds, bytes, reports } = footprint("long");
    const cost = `${duration(seconds)}, ${megabytes(bytes)}`;
    return [["100 million draws", cost, `${reports} progress reports`, "under 1 GB", verdict(bytes < 1e9 && reports > 1)]];
  },
  async band() {
    const { seconds, bytes, charts } = footprint("band");
    const cost = `${duration(seconds)}, ${megabytes(bytes)}`;
    return [["500 replicates of 10,000 draws", cost, "", "a band", verdict(charts.includes("replicate-band"))]];
  },
};
