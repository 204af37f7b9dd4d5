// The samplers as one would write them by hand in JavaScript, for speed: typed arrays, no allocation, ziggurats.

const LAYERS = 128;
const TAIL = 3.442619855899;
const [widths, heights] = [new Float64Array(LAYERS + 1), new Float64Array(LAYERS + 1)];
{
  const area = 9.91256303526217e-3;
  heights[1] = Math.exp((-TAIL * TAIL) / 2);
  [widths[0], widths[1]] = [area / heights[1], TAIL];
  for (let i = 2; i <= LAYERS; i++) {
    heights[i] = Math.min(1, heights[i - 1] + area / widths[i - 1]);
    widths[i] = Math.sqrt(-2 * Math.log(heights[i]));
  }
}

// xoshiro128++. Math.random is slower, and cannot be seeded.
const state = Int32Array.of(0x9e3779b9, 0x243f6a88, 0xb7e15162, 0x5851f42d);

function word() {
  const s0 = state[0];
  const s1 = state[1];
  const a = state[2] ^ s0;
  const sum = (s0 + state[3]) | 0;
  const b = state[3] ^ s1;
  state[0] = s0 ^ b;
  state[1] = s1 ^ a;
  state[2] = a ^ (s1 << 9);
  state[3] = (b << 11) | (b >>> 21);
  return (((sum << 7) | (sum >>> 25)) + s0) | 0;
}

const uniform = () => (word() + 2147483648.5) / 4294967296;

/** @returns {number} */
function normal() {
  const bits = word();
  const layer = bits & (LAYERS - 1);
  const x = (((bits >> 7) + 0.5) / 16777216) * widths[layer];
  return Math.abs(x) < widths[layer + 1] ? x : normalEdge(layer, x);
}

/** @param {number} layer @param {number} x */
function normalEdge(layer, x) {
  if (layer > 0)
    return heights[layer] + uniform() * (heights[layer + 1] - heights[layer]) < Math.exp((-x * x) / 2) ? x : normal();
  for (;;) {
    const excess = -Math.log(uniform()) / TAIL;
    if (-2 * Math.log(uniform()) > excess * excess) return Math.sign(x) * (TAIL + excess);
  }
}

/** @param {number} x @param {number} y */
function banana(x, y) {
  const bend = y + 0.03 * x * x - 3;
  return (-x * x) / 200 - (bend * bend) / 2;
}

/** Stores every state. @param {number} n @returns {number} The share of moves accepted. */
export function walk(n) {
  const xs = new Float64Array(n);
  const ys = new Float64Array(n);
  let x = 0;
  let y = 0;
  let density = banana(x, y);
  let accepted = 0;
  for (let i = 0; i < n; i++) {
    const u = x + 2 * normal();
    const v = y + 2 * normal();
    const proposed = banana(u, v);
    if (proposed >= density || uniform() < Math.exp(proposed - density)) {
      x = u;
      y = v;
      density = proposed;
      accepted++;
    }
    xs[i] = x;
    ys[i] = y;
  }
  return accepted / n;
}

/**
 * The log posterior of a logistic regression, and its gradient.
 * @param {Float64Array} X By row. @param {Float64Array} y @param {Float64Array} b @param {Float64Array} gradient
 */
function logistic(X, y, b, gradient) {
  const size = b.length;
  let total = 0;
  for (let j = 0; j < size; j++) {
    total -= (b[j] * b[j]) / 50;
    gradient[j] = -b[j] / 25;
  }
  for (let i = 0, row = 0; i < y.length; i++, row += size) {
    let eta = 0;
    for (let j = 0; j < size; j++) eta += X[row + j] * b[j];
    const decay = Math.exp(-Math.abs(eta));
    total += y[i] * eta - (eta + Math.abs(eta)) / 2 - Math.log(1 + decay);
    const residual = y[i] - (eta > 0 ? 1 : decay) / (1 + decay);
    for (let j = 0; j < size; j++) gradient[j] += residual * X[row + j];
  }
  return total;
}

/**
 * @param {{ X: number[][], y: number[] }} data @param {number} n @param {number} steps @param {number} stepSize
 * @returns {number} The share of moves accepted.
 */
export function hmc(data, n, steps, stepSize) {
  const [X, y, size] = [Float64Array.from(data.X.flat()), Float64Array.from(data.y), data.X[0].length];
  const [b, gradient, end, endGradient, momentum] = Array.from({ length: 5 }, () => new Float64Array(size));
  const draws = new Float64Array(n * size);
  let density = logistic(X, y, b, gradient);
  let accepted = 0;
  for (let i = 0; i < n; i++) {
    let logRatio = -density;
    let endDensity = density;
    end.set(b);
    endGradient.set(gradient);
    for (let j = 0; j < size; j++) {
      momentum[j] = normal();
      logRatio += (momentum[j] * momentum[j]) / 2;
    }
    for (let step = 0; step < steps; step++) {
      for (let j = 0; j < size; j++) {
        momentum[j] += (stepSize / 2) * endGradient[j];
        end[j] += stepSize * momentum[j];
      }
      endDensity = logistic(X, y, end, endGradient);
      for (let j = 0; j < size; j++) momentum[j] += (stepSize / 2) * endGradient[j];
    }
    for (let j = 0; j < size; j++) logRatio -= (momentum[j] * momentum[j]) / 2;
    if (Math.log(uniform()) < logRatio + endDensity) {
      b.set(end);
      gradient.set(endGradient);
      density = endDensity;
      accepted++;
    }
    draws.set(b, i * size);
  }
  return accepted / n;
}
