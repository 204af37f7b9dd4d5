import assert from "node:assert/strict";
import { after } from "node:test";
import { createLab } from "../../dist/montelab.js";

export { readDataset } from "../../scripts/examples.mjs";

/** An estimate this many standard errors out happens by chance about once in 150,000 comparisons. */
export const ERRORS_ALLOWED = 4.5;

/** A lab that closes when the file's tests are over. */
export async function openLab(options) {
  const lab = await createLab(options);
  after(() => lab.close());
  return lab;
}

export function assertWithin(actual, expected, tolerance, label = "value") {
  assert.ok(
    actual === expected || (typeof actual === "number" && Math.abs(actual - expected) <= tolerance),
    `${label} is ${actual}, expected ${expected} ± ${tolerance}`,
  );
}

export function assertEstimate(result, name, truth) {
  assert.ok(result.summary[name], `no summary of ${name}; the names are ${result.names}`);
  const { mean, mcse } = result.summary[name];
  assert.ok(mcse !== null, `${name} has no Monte Carlo error`);
  assertWithin(mean, truth, ERRORS_ALLOWED * mcse + roundingOf(truth), `the mean of ${name}`);
}

/** The error of a reference that was printed to six significant digits, or more. */
export const roundingOf = (value) => 5e-6 * Math.abs(value) + (value === 0 ? 1e-9 : 0);

/** The rejection of a call that must fail, with the fields in `expected` (a pattern matches text). */
export async function refusal(call, expected) {
  const error = await call.then(
    () => assert.fail("accepted, but should be refused"),
    (reason) => reason,
  );
  for (const [key, wanted] of Object.entries(expected)) {
    if (wanted instanceof RegExp) assert.match(error[key] ?? "", wanted);
    else assert.equal(error[key], wanted, `${key} of "${error.message}"`);
  }
  return error;
}
