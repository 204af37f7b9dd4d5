// Timing, and the rows of the report.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { dist } from "../scripts/files.mjs";

/**
 * @import { Lab, LabOptions } from "../web/api/types.js"
 * @typedef {[work: string, lab: string, beside: string, target: string, verdict: string]} Row
 */

/** Everyone gets the best of this many runs, since other work on the machine only ever adds time. */
export const REPEATS = 5;

/**
 * Uses the built package, and closes it afterwards.
 * @template T
 * @param {LabOptions} options
 * @param {(lab: Lab) => Promise<T>} use
 */
export async function withLab(options, use) {
  const { createLab } = await import(pathToFileURL(join(dist, "montelab.js")).href);
  const lab = await createLab(options);
  try {
    return await use(lab);
  } finally {
    await lab.close();
  }
}

/**
 * The best time after one warm call, and that call's value.
 * @template T
 * @param {() => T | Promise<T>} work
 */
export async function timed(work, repeats = REPEATS) {
  const value = await work();
  let seconds = Infinity;
  for (let i = 0; i < repeats; i++) {
    const began = performance.now();
    await work();
    seconds = Math.min(seconds, (performance.now() - began) / 1000);
  }
  return { seconds, value };
}

/** @param {number} x */
export const digits = (x, count = 3) => x.toLocaleString("en-GB", { maximumSignificantDigits: count });

/** @param {number} seconds */
export function duration(seconds) {
  const [unit, size] = Object.entries({ s: 1, ms: 1e-3, µs: 1e-6 }).find(([, size]) => seconds >= size) ?? ["ns", 1e-9];
  return `${digits(seconds / size)} ${unit}`;
}

/** @param {number} bytes */
export const megabytes = (bytes) => `${digits(bytes / 1e6)} MB`;

/** @param {number[]} values @param {number} share */
export const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.round(share * (values.length - 1))];

/** @param {boolean} met */
export const verdict = (met) => (met ? "met" : "MISSED");
