// The piles that are redrawn whole: histograms, trails and lattices.
import { decode, pixelsOf, stretch } from "./raster.js";
import { channels } from "./theme.js";

/**
 * @import { Box } from "./box.js"
 * @import { Theme } from "./theme.js"
 * @import { Cells, Pile } from "./wire.js"
 */

/** Draws for each bin, on average, from which a histogram has its whole area. */
const FULL = 4;

export class Histogram {
  count = 0;
  #total = 0;

  /** @param {Pile} pile */
  constructor(pile) {
    this.pile = pile;
    this.edges = pile.edges ?? [];
    this.weights = new Float64Array(Math.max(0, this.edges.length - 1));
  }

  /** @param {number} x @param {number} _y @param {number} weight @param {boolean} warmup */
  add(x, _y, weight, warmup) {
    if (warmup || Number.isNaN(x + weight)) return;
    const { edges } = this;
    this.count++;
    this.#total += weight;
    let [low, high] = [0, edges.length - 1];
    if (!(x >= edges[low] && x <= edges[high])) return;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (x < edges[middle]) high = middle;
      else low = middle;
    }
    this.weights[low] += weight;
  }

  /**
   * A density of a handful of draws is all spikes. So until there are a few draws for every bin, each is a brick of
   * one size, and the area grows towards one.
   */
  heights() {
    const { edges, weights, pile } = this;
    const shares = pile.kind === "shares";
    const total = shares ? this.#total : this.#total * Math.max(1, (FULL * weights.length) / this.count);
    return weights.map((weight, i) => (weight > 0 ? (pile.scale * weight) / total / (shares ? 1 : edges[i + 1] - edges[i]) : 0));
  }

  /** @param {CanvasRenderingContext2D} context @param {Box} box @param {Theme} theme */
  paint(context, box, theme) {
    const { edges, pile } = this;
    box.clip(context, 0, () => {
      context.beginPath();
      this.heights().forEach((height, i) => {
        if (height === 0) return;
        const inset = pile.kind === "shares" ? 0.1 * (edges[i + 1] - edges[i]) : 0;
        const [[x0, y0], [x1, y1]] = [box.pixel(edges[i] + inset, 0), box.pixel(edges[i + 1] - inset, height)];
        context.rect(x0, y0, x1 - x0, y1 - y0);
      });
      context.fillStyle = context.strokeStyle = theme.colour(pile.colour);
      context.globalAlpha = 0.3;
      context.fill();
      context.globalAlpha = 0.45;
      context.lineWidth = 0.6 * theme.scale;
      context.stroke();
    });
  }
}

const TRAIL_LENGTH = 36;

export class Trail {
  #points = new Float64Array(2 * TRAIL_LENGTH);
  #count = 0;

  /** @param {Pile} pile */
  constructor(pile) {
    this.pile = pile;
  }

  /** @param {number} x @param {number} y */
  add(x, y) {
    const at = 2 * (this.#count++ % TRAIL_LENGTH);
    this.#points[at] = x;
    this.#points[at + 1] = y;
  }

  /** @param {CanvasRenderingContext2D} context @param {Box} box @param {Theme} theme */
  paint(context, box, theme) {
    const pixel = (/** @type {number} */ age) => {
      const at = 2 * ((this.#count - 1 - age) % TRAIL_LENGTH);
      return box.pixel(this.#points[at], this.#points[at + 1]);
    };
    box.clip(context, 0, () => {
      context.strokeStyle = theme.colour(this.pile.colour);
      context.lineWidth = 1.4 * theme.scale;
      for (let age = Math.min(this.#count, TRAIL_LENGTH) - 1; age > 0; age--) {
        context.globalAlpha = 0.8 * (1 - age / TRAIL_LENGTH) ** 1.5;
        context.beginPath();
        context.moveTo(...pixel(age));
        context.lineTo(...pixel(age - 1));
        context.stroke();
      }
    });
  }
}

export class Lattice {
  /** @param {Pile} pile */
  constructor(pile) {
    this.pile = pile;
    this.cols = pile.cols ?? 0;
    this.rows = pile.rows ?? 0;
    this.cells = new Uint8Array(this.cols * this.rows);
    if (pile.cells) this.replace(pile.cells);
  }

  /** @param {Cells} packed */
  replace({ bits, bytes }) {
    const values = decode(bits ?? bytes ?? "");
    for (let i = 0; i < this.cells.length; i++) this.cells[i] = bits ? (values[i >> 3] >> (i & 7)) & 1 : values[i];
  }

  /** @param {number} col @param {number} row @param {number} value */
  add(col, row, value) {
    if (col >= 0 && col < this.cols) this.cells[row * this.cols + col] = value;
  }

  /** @param {CanvasRenderingContext2D} context @param {Box} box @param {Theme} theme */
  paint(context, box, theme) {
    const classes = (this.pile.classes ?? [this.pile.colour]).map((colour) => channels(theme.colour(colour)).slice(0, 3));
    const tones = Array.from({ length: 256 }, (_, value) =>
      value ? [...classes[(value - 1) % classes.length], 230] : [...classes[0], 16],
    );
    stretch(
      context,
      pixelsOf(this.cells, this.cols, this.rows, tones),
      box,
      [-0.5, -0.5, this.cols - 0.5, this.rows - 0.5],
      false,
    );
  }
}

/** @param {Pile} pile */
export function newTally(pile) {
  const Kind = { histogram: Histogram, shares: Histogram, trail: Trail, lattice: Lattice, dots: null, path: null }[pile.kind];
  return Kind && new Kind(pile);
}
