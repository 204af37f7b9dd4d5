// Spreads the tasks of a run (its chains, replicates and sweep points) over workers, in short batches.
import { labError } from "./errors.js";

/**
 * @import { Engine } from "./engine.js"
 * @import { ComputeOptions } from "./types.js"
 *
 * @typedef {object} Work
 * @property {Engine} lead The worker that ends up with every task's output.
 * @property {number[]} sizes Draws in each task.
 * @property {(count: number) => Engine[]} recruit
 * @property {(engine: Engine, op: string, body?: object, options?: import("./engine.js").CallOptions) => Promise<import("./engine.js").Reply>} ask
 */

/** Short enough for Stop and the animation's frames to get a turn, long enough to hide the round trip. */
const BATCH_MS = 20;
/** Another worker must set the run up for itself, which pays only when this much work is left. */
const WORTH_SHARING_MS = 60;
const PARTIAL_EVERY_MS = 500;
/** The first batches run before the browser has optimised anything, so they say little about the cost. */
const SETTLED_BATCHES = 50;

/**
 * @param {Work} work
 * @param {ComputeOptions} options
 * @returns {Promise<void>}
 */
export function schedule({ lead, sizes, recruit, ask }, { signal, onProgress, onPartial, maxSeconds = Infinity }) {
  const total = sizes.reduce((sum, size) => sum + size, 0);
  const began = performance.now();
  let [batches, settled] = [0, { done: 0, at: began }];
  let [nextTask, unfinished, done, shared, lastPartial, failed] = [0, sizes.length, 0, false, began, false];

  return new Promise((resolve, reject) => {
    /** @param {unknown} error */
    const fail = (error) => {
      failed = true;
      reject(error);
    };

    const afterBatch = () => {
      onProgress?.({ fraction: Math.min(1, done / total), done: Math.round(done), total });
      const elapsed = performance.now() - began;
      const projected = (elapsed * total) / done;
      if (++batches === SETTLED_BATCHES / 2) settled = { done, at: performance.now() };
      const left = ((performance.now() - settled.at) * (total - done)) / (done - settled.done);
      if (batches >= SETTLED_BATCHES && left > maxSeconds * 1000) throw tooCostly(elapsed + left);
      if (!shared && nextTask < sizes.length && projected - elapsed > WORTH_SHARING_MS) {
        shared = true;
        // A recruit takes a task only once it is set up, so a slow start never holds the run back.
        for (const engine of recruit(sizes.length - nextTask)) {
          ask(engine, "hold", {}, { signal }).then(
            () => workOn(engine).catch(fail),
            () => {},
          );
        }
      }
    };

    /** @param {Engine} engine */
    const workOn = async (engine) => {
      while (nextTask < sizes.length && !failed) {
        const task = nextTask++;
        for (let fraction = 0; fraction < 1; ) {
          const { body } = await ask(engine, "advance", { task, milliseconds: BATCH_MS }, { signal });
          if (failed) return;
          done += (body.fraction - fraction) * sizes[task];
          fraction = body.fraction;
          afterBatch();
          if (onPartial && engine === lead && performance.now() - lastPartial > PARTIAL_EVERY_MS) {
            const partial = await ask(lead, "partial", {}, { signal });
            if (partial.body) onPartial(partial.body);
            lastPartial = performance.now();
          }
        }
        if (engine !== lead) {
          const { body, arrays } = await ask(engine, "export", { task }, { signal });
          await ask(lead, "import", { task, output: body }, { arrays, transfer: true, signal });
        }
        if (--unfinished === 0) resolve();
      }
    };

    if (unfinished === 0) resolve();
    workOn(lead).catch(fail);
  });
}

/** @param {number} milliseconds */
function tooCostly(milliseconds) {
  const seconds = Math.round(milliseconds / 1000);
  const time = seconds < 120 ? `about ${seconds} seconds` : `about ${Math.round(seconds / 60)} minutes`;
  return labError("costly", `This run would take ${Number.isFinite(seconds) ? time : "a long time"}.`);
}
