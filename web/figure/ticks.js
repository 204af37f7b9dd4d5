// Where an axis has ticks, and what they say.

/**
 * @import { Scale } from "./wire.js"
 * @typedef {{ value: number, text: string }} Tick
 */

/**
 * As many round ticks as fit comfortably.
 * @param {Scale} scale
 * @param {number} length In pixels.
 * @param {number} spacing The distance to aim for.
 * @param {(text: string) => number} room What a label needs along the axis.
 * @returns {Tick[]}
 */
export function chooseTicks(scale, length, spacing, room) {
  if (scale.hidden) return [];
  if (scale.categories) {
    const all = scale.categories.map((text, value) => ({ value, text }));
    const every = Math.ceil((all.reduce((most, { text }) => Math.max(most, room(text)), 0) * all.length) / length);
    return all.filter(({ value }) => value % Math.max(1, every) === 0);
  }
  /** @param {Iterable<Tick[]>} candidates Ever finer. */
  const finest = (candidates) => {
    /** @type {Tick[]} */
    let best = [];
    for (const ticks of candidates) {
      const gap = length * Math.min(1, ...ticks.slice(1).map((tick, i) => unit(scale, tick.value) - unit(scale, ticks[i].value)));
      const fits = ticks.every(({ text }) => room(text) <= gap);
      if (best.length > 0 && (!fits || (best.length >= 3 && gap < spacing))) break;
      if (ticks.length > 0) best = ticks;
    }
    return best;
  };
  const round = finest(scale.log ? logarithmic(scale) : linear(scale));
  if (round.length >= 3 || scale.log) return round;
  // A short axis may have room only for steps that are less round.
  const spare = finest(linear(scale, [8, 6, 4, 3]));
  return spare.length > round.length ? spare : round;
}

/** How far along a scale a value lies, from 0 to 1. @param {Scale} scale @param {number} value */
export function unit({ min, max, log }, value) {
  return log ? Math.log(Math.max(value, 0) / min) / Math.log(max / min) : (value - min) / (max - min);
}

/** Ever finer ticks at multiples of a power of ten. @param {Scale} scale @returns {Generator<Tick[]>} */
function* linear({ min, max, integer }, multiples = [5, 2, 1]) {
  const top = Math.ceil(Math.log10(max - min));
  for (let power = top; power > top - 3 && !(integer && power < 0); power--) {
    for (const multiple of multiples) {
      const step = multiple * 10 ** power;
      // A round number within a pixel of an end counts as that end.
      const slack = (max - min) / 1000;
      const first = Math.ceil((min - slack) / step);
      const count = Math.floor((max + slack) / step) - first + 1;
      if (!(count <= 40)) return;
      const values = Array.from({ length: count }, (_, i) => (first + i) * step);
      const largest = Math.max(...values.map(Math.abs));
      yield values.map((value) => ({ value: Math.min(max, Math.max(min, value)), text: write(value, power, largest) }));
    }
  }
}

/** Ever finer ticks: some decades, every decade, then within them. @param {Scale} scale @returns {Generator<Tick[]>} */
function* logarithmic(scale) {
  const [low, high] = [Math.log10(scale.min), Math.log10(scale.max)];
  if (high - low < 0.8) return yield* linear(scale);
  const asPowers = low < -4.5 || high > 5.5;
  /** @param {number} stride @param {number[]} multiples */
  const decades = (stride, multiples) => {
    const ticks = [];
    for (let power = Math.floor(low / stride) * stride; power <= high + 1e-9; power += stride) {
      for (const multiple of multiples) {
        const value = Number(`${multiple}e${power}`);
        if (value < scale.min || value > scale.max || (scale.integer && value < 1)) continue;
        ticks.push({ value, text: asPowers ? timesTen(String(multiple), power) : plain(value, power) });
      }
    }
    return ticks;
  };
  for (const stride of [100, 50, 20, 10, 5, 2, 1]) if (stride === 1 || stride < high - low) yield decades(stride, [1]);
  if (high - low < 2.5) yield decades(1, [1, 2, 5]);
}

/** @param {number} value @param {number} power Of the last digit that matters. @param {number} largest */
function write(value, power, largest) {
  if (value === 0) return "0";
  if (largest < 1e7 && largest >= 1e-4) return plain(value, power);
  const exponent = Math.floor(Math.log10(largest) + 1e-9);
  return timesTen(plain(value / 10 ** exponent, power - exponent), exponent);
}

/** @param {number} value @param {number} power */
function plain(value, power) {
  const digits = Math.abs(value).toFixed(Math.min(20, Math.max(0, -power)));
  const [whole, fraction] = digits.split(".");
  return (value < 0 ? "−" : "") + whole.replace(/\B(?=(\d{3})+$)/g, ",") + (fraction ? `.${fraction}` : "");
}

/** @param {string} mantissa @param {number} power */
function timesTen(mantissa, power) {
  if (power === 0) return mantissa;
  const raised = String(power).replace(/./g, (digit) => (digit === "-" ? "⁻" : "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)]));
  return `${mantissa === "1" ? "" : `${mantissa}×`}10${raised}`;
}
