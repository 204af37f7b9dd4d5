// Runs the peers that are programs of their own. One that is not installed gives null.
import { spawnSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { cache, root } from "../../scripts/files.mjs";
import { REPEATS } from "../measure.mjs";

/** @typedef {{ seconds: number, value: number } | null} Timing */

/** How peers.R says that it lacks a package. */
const NO_PACKAGE = 3;

/** @param {string} program @param {(string | number)[]} args @param {Iterable<number>} [numbers] */
function run(program, args, numbers = []) {
  const { error, status, stdout, stderr } = spawnSync(program, args.map(String), { input: [...numbers].join("\n") });
  if ((error && "code" in error && error.code === "ENOENT") || status === NO_PACKAGE) return null;
  if (status !== 0) throw new Error(`${program} failed: ${stderr ?? error}`);
  const [seconds, value] = String(stdout).trim().split(" ").map(Number);
  return { seconds, value };
}

/** @param {(string | number)[]} args @param {Iterable<number>} [numbers] @returns {Timing} */
export function inC(args, numbers) {
  const program = join(cache, "samplers");
  mkdirSync(cache, { recursive: true });
  return (
    run("cc", ["-O2", "-o", program, join(root, "bench/peers/samplers.c"), "-lm"]) && run(program, [REPEATS, ...args], numbers)
  );
}

/** @param {string} work @param {number} n @param {Iterable<number>} [numbers] @returns {Timing} */
export const inR = (work, n, numbers, repeats = REPEATS) =>
  run("Rscript", [join(root, "bench/peers/peers.R"), repeats, work, n], numbers);
