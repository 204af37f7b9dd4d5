import assert from "node:assert/strict";
import { test } from "node:test";
import { Heap } from "./heap.js";
import { Histogram, Lattice } from "./tally.js";
import { Tape } from "./tape.js";

/** @import { Frame, Pile, Stage } from "./wire.js" */

/** A run that does not know its own length. @param {Frame[]} all */
const tapeOf = (all) =>
  new Tape(
    {
      steps: null,
      stage: async () => null,
      frames: async (from, count, view) =>
        all
          .slice(from, from + count)
          .map((frame, i) => (Object(view).brief ? frame : { ...frame, sentence: `Step ${from + i + 1}.` })),
    },
    {},
  );

/** @param {Partial<Pile>} pile @param {Frame[]} frames */
async function heapOf(pile, frames) {
  const tape = tapeOf(frames);
  await tape.extend(frames.length, true);
  return new Heap(/** @type {Stage} */ ({ piles: [{ panel: 0, scale: 1, ...pile }] }), tape);
}

const always = () => true;

test("a tape reaches any step with its sentence, and finds the end", async () => {
  const tape = tapeOf(Array.from({ length: 10000 }, (_, i) => ({ adds: [0, i, null, 1], token: [i, -i] })));
  for (const [asked, reached] of [
    [9000, 9000],
    [37, 37],
    [Number.POSITIVE_INFINITY, 10000],
  ]) {
    assert.equal(await tape.reach(asked, always), reached);
    assert.equal(tape.stories.get(reached)?.sentence, `Step ${reached}.`);
    assert.deepEqual(tape.token(reached), [reached - 1, 1 - reached]);
  }
  assert.equal(tape.steps, 10000);
  assert.equal(tape.end(10000), 40000);
});

test("a histogram is a density of the weight after warm-up, forwards or backwards", async () => {
  const adds = [
    [0.5, 1],
    [1.5, 2],
    [9, 1],
    [3, 4],
  ];
  const frames = [
    { adds: [0, 0.5, 0, 1], warmup: true },
    ...[...adds, ...adds, ...adds].map(([x, weight]) => ({ adds: [0, x, 0, weight] })),
  ];
  const heap = await heapOf({ kind: "histogram", edges: [0, 1, 3] }, frames);
  // Two bins are full at eight draws, and half full at four.
  for (const [step, heights] of /** @type {const} */ ([
    [13, [1 / 8, 3 / 8]],
    [9, [1 / 8, 3 / 8]],
    [5, [1 / 16, 3 / 16]],
    [1, [0, 0]],
  ])) {
    heap.moveTo(step);
    assert.ok(heap.tallies[0] instanceof Histogram);
    assert.deepEqual([...heap.tallies[0].heights()], heights);
  }
});

test("a lattice follows single cells and whole states", async () => {
  const frames = [{ adds: [0, 1, 0, 1] }, { adds: [], cells: { bits: btoa("\x0c") } }, { adds: [0, 0, 1, 0] }];
  const heap = await heapOf({ kind: "lattice", rows: 2, cols: 2, cells: { bits: btoa("\x01") } }, frames);
  for (const [step, cells] of /** @type {const} */ ([
    [3, "0001"],
    [1, "1100"],
    [2, "0011"],
    [0, "1000"],
  ])) {
    heap.moveTo(step);
    assert.ok(heap.tallies[0] instanceof Lattice);
    assert.equal(heap.tallies[0].cells.join(""), cells);
  }
});
