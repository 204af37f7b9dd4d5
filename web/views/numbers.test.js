import assert from "node:assert/strict";
import { test } from "node:test";
import { significant, toError } from "./numbers.js";

test("a value stops at the second digit of its error", () => {
  assert.equal(toError(0.1863528, 0.0071), "0.1864");
  assert.equal(toError(1, 1.4e-7), "1");
  assert.equal(toError(-17.579094, 0.0996), "−17.58");
  assert.equal(toError(12345.678, 230), "12,346");
  assert.equal(toError(-0.00001, 0.02), "0.000");
  assert.equal(toError(3.16712e-9, 2.1e-11), "3.167×10⁻⁹");
  assert.equal(toError(2.53e20, 1.2e19), "2.53×10²⁰");
  assert.equal(toError(1e-17, 0.003), "0.0000");
});

test("a value without an error keeps five digits", () => {
  assert.equal(toError(Math.PI, null), "3.1416");
  assert.equal(toError(3, 0), "3");
  assert.equal(toError(null, 1), "–");
});

test("significant digits survive rounding up", () => {
  assert.equal(significant(0.0996, 2), "0.10");
  assert.equal(significant(-Infinity, 2), "−∞");
});
