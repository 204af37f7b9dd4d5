// The work that the lab and its peers are timed on.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../scripts/files.mjs";

/** @import { Spec } from "../web/api/types.js" */

/** An intercept and the seven standardised covariates, row by row, and the outcome. */
function readPima() {
  const lines = readFileSync(join(root, "examples/data/pima.csv"), "utf8").trim().split("\n").slice(1);
  const rows = lines.map((line) => line.split(",").map(Number));
  const X = rows.map(() => [1]);
  for (let j = 0; j < 7; j++) {
    const mean = rows.reduce((sum, row) => sum + row[j], 0) / rows.length;
    const sd = Math.sqrt(rows.reduce((sum, row) => sum + (row[j] - mean) ** 2, 0) / (rows.length - 1));
    for (const [i, row] of rows.entries()) X[i].push((row[j] - mean) / sd);
  }
  return { X, y: rows.map((row) => row[7]) };
}

export const pima = readPima();
const logistic = { model: "b[1:8] ~ Normal(0, 5)\ny ~ Bernoulli(logit = X %*% b)", data: pima };
const banana = { model: "exp(-x^2/200 - (y + 0.03*x^2 - 3)^2/2)", method: "random-walk", settings: { scale: 2 }, warmup: 0 };

/** @satisfies {Record<string, Spec>} */
export const specs = {
  walk: { ...banana, n: 2_000_000, chains: 1 },
  hmc: { ...logistic, method: "hmc", settings: { stepSize: 0.05, steps: 20 }, n: 5000, chains: 1, warmup: 0 },
  nuts: { ...logistic, method: "nuts", n: 5000, chains: 4, warmup: 1000 },
  gibbs: {
    model: "beta ~ Gamma(0.01, 1)\nlambda[1:10] ~ Gamma(1.8, beta)\nx ~ Poisson(lambda * t)",
    data: { x: [5, 1, 5, 14, 3, 19, 1, 1, 4, 22], t: [94.32, 15.72, 62.88, 125.76, 5.24, 31.44, 1.05, 1.05, 2.1, 10.48] },
    method: "gibbs",
    n: 200_000,
    chains: 1,
    warmup: 0,
  },
  normals: { model: "x ~ Normal(0, 1)", method: "simulate", n: 10_000_000 },
  recipe: { model: "x <- rnorm(1)", method: "simulate", n: 10_000_000 },
  summary: { ...banana, n: 250_000, chains: 4 },
  workers: { ...logistic, method: "nuts", n: 20_000, chains: 4, warmup: 1000 },
};

/**
 * Each grows with `size`, and takes the same number of evaluations whatever that is, but for the draws themselves.
 * @type {Record<string, { title: string, sizes: number[], spec: (size: number) => Spec }>}
 */
export const growing = {
  draws: { title: "Draws", sizes: [100_000, 1_000_000, 10_000_000], spec: (n) => ({ ...banana, n, chains: 1 }) },
  rows: {
    title: "Data rows",
    sizes: [1000, 10_000, 100_000],
    spec(size) {
      const x = Array.from({ length: size }, (_, i) => Math.sin(i));
      return {
        model: "a ~ Normal(0, 5)\nb ~ Normal(0, 5)\ny ~ Bernoulli(logit = a + b * x)",
        data: { x, y: x.map((value, i) => Number(value + 2 * Math.cos(7.3 * i) > 0)) },
        ...leapfrogs(200, 0.001),
      };
    },
  },
  unknowns: {
    title: "Unknowns",
    sizes: [100, 1000, 10_000],
    spec: (size) => ({
      model: `mu ~ Normal(0, 5)\ntheta[1:${size}] ~ Normal(mu, 1)\ny ~ Normal(theta, 1)`,
      data: { y: Array.from({ length: size }, (_, i) => 2 * Math.sin(i)) },
      ...leapfrogs(500, 0.005),
    }),
  },
};

/** @param {number} n @param {number} stepSize */
const leapfrogs = (n, stepSize) => ({ method: "hmc", settings: { stepSize, steps: 20 }, n, chains: 1, warmup: 0 });

/** @satisfies {Record<string, Spec>} */
export const huge = {
  long: { model: "x ~ Normal(0, 1)", method: "simulate", estimate: ["x > 2"], n: 100_000_000 },
  band: { model: "x ~ Normal(0, 1)", method: "simulate", n: 10_000, replicates: 500 },
};

const bent = "bend <- slider(0.5, 0, 2)\nx ~ Normal(0, 1)\ny ~ Normal(bend * (x^2 - 1), 0.5)";

/** Runs of 10,000 draws. Each has one slider, and ends in a decimal and a bracket. @satisfies {Record<string, Spec>} */
export const dragged = {
  "1-D walk": { model: "a <- slider(5, 1, 9)\nexp(-x^2) * (2 + sin(a*x) + sin(2*x) * 0.9)", method: "random-walk", n: 2500 },
  "2-D walk": { model: bent, method: "random-walk", n: 2500 },
  "2-D NUTS": { model: bent, method: "nuts", n: 2500 },
};
