// The steps of a run, fetched in order. What piles up is kept for every step, and the story of only the latest.

/**
 * @import { View } from "../api/types.js"
 * @import { FrameSource } from "./types.js"
 * @import { Cells, Frame, Story } from "./wire.js"
 */

const [MOST_STORIES, MOST_LATTICES, LARGEST_BATCH] = [600, 600, 4096];

/** A list of numbers that grows by doubling. */
class Numbers {
  values = new Float64Array(256);
  length = 0;

  /** @param {number | null | undefined} value A missing one becomes NaN. */
  push(value) {
    if (this.length === this.values.length) {
      const larger = new Float64Array(2 * this.length);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[this.length++] = value ?? Number.NaN;
  }
}

/** @template T @param {Map<number, T>} map @param {number} step @param {T} value @param {number} most */
function remember(map, step, value, most) {
  map.delete(step);
  map.set(step, value);
  if (map.size > most) map.delete(/** @type {number} */ (map.keys().next().value));
}

/** Steps count from 1. */
export class Tape {
  /** Steps fetched. */
  length = 0;
  /** @type {Map<number, Story>} */
  stories = new Map();
  /** The whole lattice after some steps. @type {Map<number, Cells>} */
  lattices = new Map();
  /** Pile, x, y and weight, over and over. */
  adds = new Numbers();
  /** For each step: where its adds end, whether it is warm-up, and the token's x and y. */
  #index = new Numbers();
  /** @type {Promise<unknown>} */
  #queue = Promise.resolve();
  #waiting = 0;
  #source;
  #view;

  /** @param {FrameSource} source @param {View} view @param {number[]} [start] */
  constructor(source, view, start) {
    this.#source = source;
    this.#view = view;
    /** Steps in all, once known. */
    this.steps = source.steps;
    for (const value of [0, 0, start?.[0], start && (start[1] ?? 0)]) this.#index.push(value);
  }

  /** Where the adds of the steps up to this one end. @param {number} step */
  end(step) {
    return this.#index.values[4 * step];
  }

  /** @param {number} step */
  warmup(step) {
    return this.#index.values[4 * step + 1] === 1;
  }

  /** @param {number} step */
  token(step) {
    const [x, y] = this.#index.values.subarray(4 * step + 2, 4 * step + 4);
    return Number.isNaN(x + y) ? null : [x, y];
  }

  get busy() {
    return this.#waiting > 0;
  }

  get complete() {
    return this.steps !== null && this.length >= this.steps;
  }

  /** Fetches the next steps. @param {number} count @param {boolean} brief Without their stories. */
  extend(count, brief) {
    return this.#inTurn(() => this.#fetch(this.length, count, brief));
  }

  /** Fetches steps again, with their stories. @param {number} first @param {number} count */
  retell(first, count) {
    return this.#inTurn(() => this.#fetch(first - 1, count, false));
  }

  /**
   * Fetches as far as a step, with its story.
   * @param {number} step
   * @param {() => boolean} wanted Asked between batches.
   * @param {number} [before] Earlier stories to fetch along with it, for a reader who is stepping back.
   */
  async reach(step, wanted, before = 0) {
    const last = () => Math.min(step, this.steps ?? step);
    while (wanted() && last() > 0 && !this.stories.has(last())) {
      await this.#inTurn(() => {
        const from = Math.max(0, last() - 1 - before);
        if (from > this.length) return this.#fetch(this.length, Math.min(LARGEST_BATCH, from - this.length), true);
        return this.#fetch(from, last() - from, false);
      });
    }
    return last();
  }

  /** @param {() => Promise<void>} task */
  #inTurn(task) {
    this.#waiting++;
    const done = this.#queue.then(task).finally(() => this.#waiting--);
    this.#queue = done.catch(() => {});
    return done;
  }

  /** @param {number} from @param {number} most @param {boolean} brief */
  async #fetch(from, most, brief) {
    const count = Math.min(most, (this.steps ?? Number.POSITIVE_INFINITY) - from);
    if (count <= 0) return;
    /** @type {Frame[]} */
    const frames = await this.#source.frames(from, count, /** @type {View} */ ({ ...this.#view, brief }));
    frames.forEach(({ adds, warmup, token, cells, sentence = "", line = 0, via = [], phases = [] }, i) => {
      const step = from + i + 1;
      if (!brief) remember(this.stories, step, { sentence, line, via, phases }, MOST_STORIES);
      if (cells) remember(this.lattices, step, cells, MOST_LATTICES);
      if (step <= this.length) return;
      for (const value of adds) this.adds.push(value);
      for (const value of [this.adds.length, warmup ? 1 : 0, token?.[0], token?.length === 1 ? 0 : token?.[1]])
        this.#index.push(value);
      this.length = step;
    });
    if (frames.length < count) this.steps = from + frames.length;
  }
}
