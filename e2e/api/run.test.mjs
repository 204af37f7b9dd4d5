import assert from "node:assert/strict";
import { test } from "node:test";
import { assertEstimate, assertWithin, ERRORS_ALLOWED, openLab, readDataset, refusal } from "./support.mjs";

const lab = await openLab({ workers: 2 });
const wiggly = { model: "exp(-x^2) * (2 + sin(5*x) + sin(2*x))", method: "random-walk", estimate: ["x > 1"] };
const normal = { model: "m <- slider(0, -5, 5)\nx ~ Normal(m, 1)", method: "simulate" };

test("a typed density gives estimates beside their exact values", async () => {
  const result = await lab.run({ ...wiggly, n: 20000, chains: 2 });
  assert.deepEqual(result.names, ["x", "x > 1"]);
  assert.ok(result.draws.x instanceof Float64Array);
  assert.equal(result.draws.x.length, 40000);
  assertEstimate(result, "x", 0.186352788256);
  assertWithin(result.summary["x > 1"].exact, 0.093071014336, 1e-7);
  assert.equal(result.verdict.level, "good");
});

test("a regression on real data tunes itself", async () => {
  const model = "a ~ Flat()\nb ~ Flat()\nsigma in (0, Inf)\ndist ~ Normal(a + b * speed, sigma)";
  const result = await lab.run({ model, data: readDataset("cars"), method: "random-walk" });
  assertEstimate(result, "b", 3.932408759);
  assertEstimate(result, "sigma", 15.79597651);
  assert.equal(result.spec.settings.scale, "auto");
  assert.ok(result.summary.b.essBulk > 2000, `ESS ${result.summary.b.essBulk}`);
});

test("the filled-in spec replays the run, and sample gives the same draws", async () => {
  const first = await lab.run({ model: wiggly.model, n: 500 });
  assert.equal(first.reproduced, null);
  assert.equal((await lab.run(first.spec)).reproduced, true);
  assert.equal((await lab.run({ ...first.spec, seed: 2 })).reproduced, false);
  assert.deepEqual((await lab.sample(first.spec)).draws, first.draws);
});

test("draws depend on neither the workers, the estimates nor the other chains", async () => {
  const alone = await openLab({ workers: 1 });
  const spec = { ...wiggly, n: 100000, replicates: 2 };
  const [one, two] = [await alone.run(spec), await lab.run(spec)];
  assert.equal(one.fingerprint, two.fingerprint);
  assert.deepEqual(one.replicates, two.replicates);
  const short = await lab.sample({ ...wiggly, estimate: ["x + rnorm(1)"], n: 100, chains: 1 });
  assert.deepEqual(short.draws.x, one.draws.x.slice(0, 100));
});

test("thinning keeps every few draws of the same chain", async () => {
  const spec = { ...wiggly, chains: 1 };
  const [all, thinned] = [await lab.sample({ ...spec, n: 30 }), await lab.sample({ ...spec, n: 10, thin: 3 })];
  assert.deepEqual(
    thinned.draws.x,
    all.draws.x.filter((_, i) => i % 3 === 2),
  );
});

test("rng r gives R's numbers, with the next seed for the next chain", async () => {
  const { draws } = await lab.sample({ model: "u <- runif(1)", rng: "r", seed: 1, n: 2, chains: 2 });
  for (const [i, value] of [0.2655086631421, 0.37212389963679, 0.18488225992769, 0.7023740359582].entries()) {
    assertWithin(draws.u[i], value, 1e-12);
  }
});

test("replicates spread as the standard error says", async () => {
  const { replicates } = await lab.run({ ...normal, n: 100, replicates: 400 });
  assert.equal(replicates.x.length, 400);
  const variance = replicates.x.reduce((sum, mean) => sum + mean ** 2, 0) / 400;
  assertWithin(variance, 0.01, ERRORS_ALLOWED * 0.01 * Math.sqrt(2 / 400));
});

test("each comparison is the run that its overrides would give", async () => {
  const result = await lab.run({
    ...wiggly,
    settings: { scale: 1 },
    n: 300,
    compare: [{ settings: { scale: 5 } }, { method: "slice" }],
  });
  assert.equal(result.comparisons[1].fingerprint, (await lab.sample({ ...wiggly, method: "slice", n: 300 })).fingerprint);
  assert.ok(result.comparisons[0].stats.acceptRate < result.stats.acceptRate);
  assert.ok(result.charts.some(({ id }) => id === "compare-convergence"));
  assert.equal((await lab.run(result.spec)).comparisons[1].fingerprint, result.comparisons[1].fingerprint);
});

test("a sweep shares its random numbers unless asked not to", async () => {
  const sweep = { over: "sliders.m", values: "0:2" };
  const [first, second] = (await lab.run({ ...normal, n: 50, sweep })).sweep.outcomes.x;
  assertWithin(second - first, 1, 1e-12);
  const fresh = (await lab.run({ ...normal, n: 50, sweep: { ...sweep, fresh: true } })).sweep.outcomes.x;
  assert.ok(Math.abs(fresh[1] - fresh[0] - 1) > 1e-6);
});

test("a run too long to store keeps an exact mean and a thinned copy", async () => {
  const n = 51_000_000;
  const { summary, draws } = await lab.run({ model: "u <- runif(1)", n });
  assert.ok(draws.u.length < 1e7);
  assertWithin(summary.u.mcse, Math.sqrt(1 / 12 / n), ERRORS_ALLOWED * Math.sqrt(1 / 12 / n / 2000));
  assertWithin(summary.u.mean, 0.5, ERRORS_ALLOWED * summary.u.mcse);
});

test("charts stay small however long the run", async () => {
  const { charts } = await lab.run({ ...wiggly, n: 250000 });
  for (const { id, option } of charts) assert.ok(JSON.stringify(option).length < 400000, id);
});

test("no exact value is claimed where there is none", async () => {
  const cauchy = await lab.run({ model: "1 / (1 + x^2)", n: 500 });
  assert.equal(cauchy.summary.x.exact, null);
  assert.ok(cauchy.warnings.some(({ code }) => code === "no-mean"));
  const improper = await lab.run({ model: "x in (1, Inf)\n1 / sqrt(x)", n: 500 });
  assert.equal(improper.warnings[0].code, "improper");
});

test("a run reports progress, stops when asked, and leaves the lab usable", async () => {
  const stop = new AbortController();
  const fractions = [];
  const onProgress = ({ fraction }) => fractions.push(fraction) > 2 && stop.abort();
  await refusal(lab.run({ ...wiggly, n: 1e9 }, { signal: stop.signal, onProgress }), { code: "aborted" });
  assert.ok(fractions[2] > fractions[0] && fractions[2] < 1);
  assert.deepEqual([...(await lab.evaluate("1 + 1"))], [2]);
});

for (const [what, spec, expected] of [
  ["a syntax error", { model: "exp(-2x)" }, { code: "syntax", line: 1, hint: /\*/ }],
  ["an unknown distribution", { model: "s ~ Gama(2, 1)" }, { line: 1, column: 5, hint: /Gamma/ }],
  ["a negative density", { model: "-1 - x^2" }, { message: /negative/ }],
  ["an unknown field", { ...wiggly, chain: 2 }, { code: "spec", field: "chain", hint: /chains/ }],
  ["an unknown setting", { ...wiggly, settings: { scael: 1 } }, { field: "settings.scael", hint: /scale/ }],
  ["an unknown method", { ...wiggly, method: "nut" }, { field: "method", hint: /nuts/ }],
  ["an unknown slider", { ...normal, sliders: { k: 1 } }, { field: "sliders", message: /k/ }],
  ["an unknown example", { example: "wigly-metropolis" }, { hint: /wiggly-metropolis/ }],
  ["a fractional n", { ...wiggly, n: 1.5 }, { field: "n" }],
  ["a bad estimate", { ...wiggly, estimate: ["x", "z + 1"] }, { field: "estimate[1]" }],
  ["a bad comparison", { ...wiggly, compare: [{ settings: { scale: -1 } }] }, { field: "compare[0].settings.scale" }],
  ["text among the data", { ...wiggly, data: { y: [1, "two"] } }, { field: "data.y", message: /y\[2\]/ }],
  ["a newer format", { ...wiggly, v: 2 }, { message: /newer/ }],
]) {
  test(`${what} is refused with its cause`, () => refusal(lab.run(spec), expected));
}
