// The lab beside its peers, on the same work.
import { digits, duration, timed, verdict, withLab } from "./measure.mjs";
import { inC, inR } from "./peers/programs.mjs";
import * as byHand from "./peers/samplers.mjs";
import { pima, specs } from "./work.mjs";

/**
 * @import { Row } from "./measure.mjs"
 * @import { Timing } from "./peers/programs.mjs"
 * @import { Spec } from "../web/api/types.js"
 * @typedef {[peer: string, times: number]} Target
 */

const pimaRows = pima.X.flatMap((row, i) => [...row, pima.y[i]]);

/** @param {Spec} spec */
const sampled = (spec, workers = 1) => withLab({ workers }, (lab) => timed(() => lab.sample(spec)));

/** @param {Float64Array} draws @param {number} count */
const chainsOf = (draws, count) =>
  Array.from({ length: count }, (_, k) => draws.slice((k * draws.length) / count, ((k + 1) * draws.length) / count));

/** @param {Float64Array} draws */
const mean = (draws) => draws.reduce((sum, x) => sum + x) / draws.length;

/**
 * Each peer's time for one unit of work, once its answer has been held against the lab's.
 * @param {Record<string, Timing>} timings @param {number} units @param {unknown} answer
 */
function costs(timings, units, answer) {
  const entries = Object.entries(timings).map(([peer, timing]) => {
    if (timing && !(Math.abs(timing.value / Number(answer) - 1) < 0.03)) {
      throw new Error(`${peer} found ${timing.value} where the lab found ${answer}, so it did other work.`);
    }
    return [peer, timing && timing.seconds / units];
  });
  return Object.fromEntries(entries);
}

/**
 * @param {string} work @param {number} own Seconds for a unit of work. @param {Record<string, number | null>} peers
 * @param {Target} must @param {Target} aim
 * @returns {Row[]}
 */
function compared(work, own, peers, must, aim, show = duration) {
  const beside = Object.entries(peers).map(([peer, cost]) =>
    cost === null ? `${peer} is missing` : `${peer} ${show(cost)} (${digits(cost / own, 2)}×)`,
  );
  const [reached, aimed] = [must, aim].map(([peer, times]) => {
    const cost = peers[peer];
    return cost === null ? "unknown" : verdict(cost / own >= times);
  });
  const target = `${must[1]}× ${must[0]}; aim ${aim[1]}× ${aim[0]}`;
  return [[work, show(own), beside.join("; "), target, `${reached}; aim ${aimed.toLowerCase()}`]];
}

/** @param {"normals" | "recipe"} form */
async function normals(form) {
  const { n, model } = specs[form];
  const { seconds, value } = await sampled(specs[form]);
  const peers = costs({ R: inR("normals", n) }, n, Math.sqrt(mean(value.draws.x.map((x) => x * x))));
  return compared(`A draw of \`${model}\``, seconds / n, peers, ["R", 2], ["R", 5]);
}

/** @type {Record<string, () => Promise<Row[]>>} */
export const speed = {
  async walk() {
    const { n } = specs.walk;
    const { seconds, value } = await sampled(specs.walk);
    const timings = { JavaScript: await timed(() => byHand.walk(n)), C: inC(["walk", n]), R: inR("walk", n, [], 2) };
    return compared("A random-walk step", seconds / n, costs(timings, n, value.stats.acceptRate), ["JavaScript", 1.5], ["C", 1]);
  },

  async hmc() {
    const { n, settings } = specs.hmc;
    const { steps, stepSize } = settings;
    const { seconds, value } = await sampled(specs.hmc);
    const timings = {
      JavaScript: await timed(() => byHand.hmc(pima, n, steps, stepSize)),
      C: inC(["hmc", n, steps, stepSize], pimaRows),
    };
    const peers = costs(timings, n * steps, value.stats.acceptRate);
    return compared("A gradient in `hmc`", seconds / Number(value.stats.gradients), peers, ["JavaScript", 2], ["C", 1]);
  },

  async nuts() {
    const { seconds, value } = await sampled(specs.nuts);
    const draws = Object.fromEntries(value.names.map((name) => [name, chainsOf(value.draws[name], specs.nuts.chains)]));
    const summaries = await withLab({ workers: 1 }, (lab) => lab.diagnose(draws));
    const least = Math.min(...Object.values(summaries).map(({ essBulk }) => Number(essBulk)));
    const jags = inR("logistic", specs.nuts.n, pimaRows, 1);
    const peers = { JAGS: jags && jags.seconds / jags.value };
    return compared(
      "Least bulk ESS of `nuts`",
      seconds / least,
      peers,
      ["JAGS", 5],
      ["JAGS", 10],
      (cost) => `${digits(1 / cost)}/s`,
    );
  },

  async gibbs() {
    const { n, data } = specs.gibbs;
    const { seconds, value } = await sampled(specs.gibbs);
    const peers = costs({ JAGS: inR("pumps", n, [...data.x, ...data.t]) }, n, mean(value.draws.beta));
    return compared("A `gibbs` sweep", seconds / n, peers, ["JAGS", 2], ["JAGS", 5]);
  },

  normals: async () => [...(await normals("normals")), ...(await normals("recipe"))],

  summary: () =>
    withLab({ workers: 1 }, async (lab) => {
      const { x } = (await lab.sample(specs.summary)).draws;
      const draws = { x: chainsOf(x, specs.summary.chains) };
      const { seconds, value } = await timed(() => lab.diagnose(draws));
      const peers = costs({ posterior: inR("summary", specs.summary.n, x, 2) }, 1, value.x.essBulk);
      return compared("Summary of a million draws", seconds, peers, ["posterior", 3], ["posterior", 10]);
    }),

  async workers() {
    const [one, two] = [await sampled(specs.workers, 1), await sampled(specs.workers, 2)];
    return compared(
      "Four chains on two workers",
      two.seconds,
      { "one worker": one.seconds },
      ["one worker", 1.6],
      ["one worker", 2],
    );
  },
};
