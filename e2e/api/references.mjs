// Holds a result against one entry of an example's `references`; docs/contributing.md lists the forms.
import assert from "node:assert/strict";
import { assertEstimate, assertWithin, ERRORS_ALLOWED, roundingOf } from "./support.mjs";

const SUMMARY_FIELDS = ["mean", "sd", "mcse", "q025", "q50", "q975", "rhat", "essBulk", "essTail", "exact"];

/** Whether a reference is about a run's own summaries and stats, and not its exact values, warnings, draws or comparisons. */
export const needsOnlyReport = (reference) => !["exact", "warning", "path", "comparison"].some((key) => key in reference);

/** Some stats come only with the exact values. */
export const lacksStat = (report, { stat }) => stat !== undefined && follow(report.stats, stat) === undefined;

export function assertReference(whole, reference) {
  const result = reference.comparison ? whole.comparisons[reference.comparison - 1] : whole;
  const codes = result.warnings.map(({ code }) => code);
  if (reference.warning) return assert.ok(codes.includes(reference.warning), `no warning ${reference.warning} in [${codes}]`);
  if (reference.mean && "is" in reference && !reference.se && !reference.within) {
    return assertEstimate(result, reference.mean, reference.is);
  }
  const [label, actual] = lookUp(result, reference);
  assert.notEqual(actual, undefined, `${label} is missing`);
  assert.ok(
    ["is", "above", "below"].some((key) => key in reference),
    `${label} is held against nothing`,
  );
  if ("above" in reference)
    assert.ok(actual !== null && actual > reference.above, `${label} is ${actual}, not above ${reference.above}`);
  if ("below" in reference)
    assert.ok(actual !== null && actual < reference.below, `${label} is ${actual}, not below ${reference.below}`);
  if ("is" in reference) assertEqual(actual, reference.is, reference, label);
}

function lookUp(result, reference) {
  const field = SUMMARY_FIELDS.find((key) => key in reference);
  if (field) return [`${field} of ${reference[field]}`, result.summary[reference[field]]?.[field]];
  if (reference.stat) return [reference.stat, follow(result.stats, reference.stat)];
  assert.ok(reference.path, `unknown form of reference: ${JSON.stringify(reference)}`);
  return [String(reference.path), follow(result, reference.path)];
}

/** A path is "best.x", or a list where a name has a dot in it. */
const follow = (start, path) => (Array.isArray(path) ? path : path.split(".")).reduce((value, key) => value?.[key], start);

function assertEqual(actual, expected, reference, label) {
  if (Array.isArray(expected)) {
    assert.equal(actual?.length, expected.length, `length of ${label}`);
    for (const [i, item] of expected.entries()) assertEqual(actual[i], item, reference, `${label}[${i + 1}]`);
  } else if (typeof expected === "number") {
    const { se = 0, within = 0 } = reference;
    assertWithin(actual, expected, ERRORS_ALLOWED * se + within + roundingOf(expected), label);
  } else {
    assert.deepEqual(actual, expected, `${label} is ${actual}, expected ${expected}`);
  }
}
