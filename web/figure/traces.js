// The piles that are only ever added to, dots and paths, so that a frame costs the same however many lie behind.
import { DotSheet, inkOf, stampOf } from "./dots.js";
import { snugness } from "./series.js";
import { fitLayer } from "./surface.js";

/**
 * @import { Drawn } from "./surface.js"
 * @import { Tape } from "./tape.js"
 * @import { Stage } from "./wire.js"
 */

/** More dots than this add nothing to the picture, so some are left out. */
const MOST_DOTS = 2 ** 18;

/** Dots are drawn afresh, smaller and paler, each time their number doubles. @param {number} count */
const tierOf = (count) => 2 ** Math.max(4, Math.floor(Math.log2(count)));

export class Dots {
  #step = 0;
  #count = 0;
  #sheet;
  #stage;
  #drawn;

  /** @param {HTMLCanvasElement} canvas @param {Stage} stage @param {Drawn} drawn */
  constructor(canvas, stage, drawn) {
    fitLayer(canvas, drawn);
    this.#sheet = new DotSheet(canvas);
    this.#stage = stage;
    this.#drawn = drawn;
  }

  /** @param {Tape} tape @param {number} step */
  show(tape, step) {
    if (step === this.#step) return;
    const [{ piles }, { values }] = [this.#stage, tape.adds];
    const [before, forwards] = [tierOf(this.#count), step > this.#step];
    for (let at = tape.end(Math.min(step, this.#step)), end = tape.end(Math.max(step, this.#step)); at < end; at += 4) {
      if (piles[values[at]]?.kind === "dots") this.#count += forwards ? 1 : -1;
    }
    if (!forwards || tierOf(this.#count) !== before) {
      this.#sheet.clear();
      this.#step = 0;
    }
    this.#stamp(tape, this.#step, step);
    this.#sheet.flush();
    this.#step = step;
  }

  /** @param {Tape} tape @param {number} from @param {number} to */
  #stamp(tape, from, to) {
    const [{ piles, warmup }, { layout, theme, ratio }, { values }] = [this.#stage, this.#drawn, tape.adds];
    const tier = tierOf(this.#count);
    const crowd = Math.log10(tier / 16);
    const small = Math.max(0.75, snugness(layout.boxes[0], theme));
    const size = Math.max(1.7, small * 7.5 * 0.7 ** crowd) * theme.scale * ratio;
    const [opacity, kept] = [Math.max(0.07, 0.85 - 0.06 * crowd * crowd), Math.min(1, MOST_DOTS / tier / 2)];
    const inks = piles.map(({ symbol, colour }) =>
      [colour, warmup].map((each) =>
        inkOf(stampOf(symbol, symbol === "cross" ? 1.25 * size : size), theme.colour(each), opacity),
      ),
    );
    for (let step = from + 1; step <= to; step++) {
      if (kept < 1 && (step * 0.6180339887498949) % 1 > kept) continue;
      const phase = tape.warmup(step) ? 1 : 0;
      for (let at = tape.end(step - 1), end = tape.end(step); at < end; at += 4) {
        const pile = piles[values[at]];
        const box = pile?.kind === "dots" && layout.boxes[pile.panel];
        if (!box) continue;
        const across = box.across(values[at + 1], values[at + 2]);
        const down = box.down(values[at + 1], values[at + 2]);
        if (!box.holds(across, down)) continue;
        const weight = values[at + 3];
        let ink = inks[values[at]][phase];
        if (weight !== 1)
          ink = {
            ...ink,
            stamp: stampOf(pile.symbol, size * Math.min(5, Math.sqrt(weight) || 0)),
            opacity: Math.min(opacity, 0.55),
          };
        this.#sheet.put(across * ratio, down * ratio, ink);
      }
    }
  }
}

export class Paths {
  #step = 0;
  /** The pixel at which each pile's line ends. @type {([number, number] | undefined)[]} */
  #ends = [];
  #context;
  #stage;
  #drawn;

  /** @param {HTMLCanvasElement} canvas @param {Stage} stage @param {Drawn} drawn */
  constructor(canvas, stage, drawn) {
    this.#context = fitLayer(canvas, drawn);
    this.#stage = stage;
    this.#drawn = drawn;
  }

  /** @param {Tape} tape @param {number} step */
  show(tape, step) {
    const [context, { layout, theme }, { values }] = [this.#context, this.#drawn, tape.adds];
    if (step < this.#step) {
      context.clearRect(0, 0, layout.width, layout.height);
      [this.#step, this.#ends] = [0, []];
    }
    this.#stage.piles.forEach((pile, index) => {
      const box = layout.boxes[pile.panel];
      if (pile.kind !== "path" || !box || step === this.#step) return;
      box.clip(context, 1, () => {
        context.strokeStyle = theme.colour(pile.colour);
        context.lineWidth = theme.scale;
        let [last, segments] = [this.#ends[index], 0];
        context.beginPath();
        for (let at = tape.end(this.#step), end = tape.end(step); at < end; at += 4) {
          if (values[at] !== index) continue;
          const next = box.pixel(values[at + 1], values[at + 2]);
          const broken = Number.isNaN(next[0] + next[1]);
          if (last && !broken) {
            context.moveTo(...last);
            context.lineTo(...next);
          }
          last = broken ? undefined : next;
          // One long path that crosses itself is far slower than many short ones.
          if (++segments % 64 > 0) continue;
          context.stroke();
          context.beginPath();
        }
        context.stroke();
        this.#ends[index] = last;
      });
    });
    this.#step = step;
  }
}
