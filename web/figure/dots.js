// Stamps points straight into pixels, which is many times faster than a canvas path for each.
import { traceSymbol } from "./symbols.js";
import { channels, contextOf } from "./theme.js";

/** @typedef {{ side: number, cover: Float32Array }} Stamp How much of each pixel of a square a symbol covers. */

/** Dots pile up to no more than this alpha, so that contours still read across them. */
const DENSEST = 205;

/** @type {Map<string, Stamp>} */
const stamps = new Map();

/** @param {string} symbol @param {number} size In device pixels. @param {boolean} hollow @returns {Stamp} */
export function stampOf(symbol, size, hollow = false) {
  const rounded = Math.max(1, size < 8 ? Math.round(size * 4) / 4 : Math.round(size));
  const key = `${symbol} ${rounded} ${hollow}`;
  let stamp = stamps.get(key);
  if (!stamp) {
    const side = Math.ceil(rounded) + (hollow ? 2 : 0);
    const context = contextOf(Object.assign(document.createElement("canvas"), { width: side, height: side }), {
      willReadFrequently: true,
    });
    traceSymbol(context, symbol, side / 2, side / 2, rounded);
    if (hollow) context.stroke();
    else context.fill();
    const { data } = context.getImageData(0, 0, side, side);
    stamp = { side, cover: Float32Array.from({ length: side * side }, (_, i) => data[4 * i + 3] / 255) };
    stamps.set(key, stamp);
  }
  return stamp;
}

/** @typedef {{ stamp: Stamp, rgb: number[], opacity: number }} Ink */

/** @param {Stamp} stamp @param {string} colour @param {number} opacity @returns {Ink} */
export const inkOf = (stamp, colour, opacity) => ({ stamp, rgb: channels(colour), opacity });

/** The pixels of a canvas, and the part of them that has changed. */
export class DotSheet {
  #context;
  #image;
  #left = 0;
  #top = 0;
  #right = 0;
  #bottom = 0;

  /** @param {HTMLCanvasElement} canvas */
  constructor(canvas) {
    this.#context = contextOf(canvas);
    this.#image = new ImageData(canvas.width, canvas.height);
  }

  clear() {
    this.#image.data.fill(0);
    [this.#left, this.#top, this.#right, this.#bottom] = [0, 0, this.#image.width, this.#image.height];
  }

  /** @param {number} x In device pixels. @param {number} y @param {Ink} ink */
  put(x, y, { stamp: { side, cover }, rgb, opacity }) {
    const { data, width, height } = this.#image;
    const left = Math.round(x - side / 2);
    const top = Math.round(y - side / 2);
    const right = Math.min(width, left + side);
    const bottom = Math.min(height, top + side);
    for (let row = Math.max(0, top); row < bottom; row++) {
      for (let col = Math.max(0, left); col < right; col++) {
        const over = 255 * opacity * cover[(row - top) * side + col - left];
        if (over < 1) continue;
        const at = 4 * (row * width + col);
        const alpha = over + data[at + 3] * (1 - over / 255);
        const mix = over / alpha;
        data[at] += (rgb[0] - data[at]) * mix;
        data[at + 1] += (rgb[1] - data[at + 1]) * mix;
        data[at + 2] += (rgb[2] - data[at + 2]) * mix;
        data[at + 3] = Math.min(alpha, Math.max(over, DENSEST));
      }
    }
    this.#left = Math.min(this.#left, left);
    this.#top = Math.min(this.#top, top);
    this.#right = Math.max(this.#right, right);
    this.#bottom = Math.max(this.#bottom, bottom);
  }

  /** Shows what has changed. */
  flush() {
    const [left, top] = [this.#left, this.#top];
    if (this.#right > left) this.#context.putImageData(this.#image, 0, 0, left, top, this.#right - left, this.#bottom - top);
    [this.#left, this.#top, this.#right, this.#bottom] = [this.#image.width, this.#image.height, 0, 0];
  }
}
