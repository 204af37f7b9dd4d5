import assert from "node:assert/strict";
import { test } from "node:test";
import { Box } from "./box.js";
import { chooseTicks } from "./ticks.js";

/** @param {import("./wire.js").Scale} scale @param {number} length */
const labels = (scale, length) =>
  chooseTicks(scale, length, 56, (text) => 7 * text.length + 10)
    .map(({ text }) => text)
    .join(" ");

test("ticks are round, and as many as fit", () => {
  assert.equal(labels({ min: -4.2, max: 4.2 }, 300), "−4 −2 0 2 4");
  assert.equal(labels({ min: -4.2, max: 4.2 }, 70), "−4 0 4");
  assert.equal(labels({ min: 0, max: 0.3 }, 200), "0 0.1 0.2 0.3");
  assert.equal(labels({ min: 0, max: 1e6 }, 300), "0 500,000 1,000,000");
  assert.equal(labels({ min: 0, max: 2.1e-7 }, 200), "0 10⁻⁷ 2×10⁻⁷");
  assert.equal(labels({ min: 1000.001, max: 1000.0032 }, 250), "1,000.001 1,000.002 1,000.003");
});

test("an integer axis has no ticks between whole numbers", () => {
  assert.equal(labels({ min: -0.5, max: 1.5, integer: true }, 900), "0 1");
});

test("a logarithmic axis has decades, and steps within them if they are few", () => {
  assert.equal(labels({ min: 1, max: 1e4, log: true }, 400), "1 10 100 1,000 10,000");
  assert.equal(labels({ min: 1e-20, max: 1, log: true }, 300), "10⁻²⁰ 10⁻¹⁵ 10⁻¹⁰ 10⁻⁵ 1");
  assert.equal(labels({ min: 0.9, max: 25, log: true }, 400), "1 2 5 10 20");
});

test("a pixel gives back the values that were drawn there", () => {
  const box = new Box({ x: { min: 1, max: 100, log: true }, y: { min: 0, max: 4, reversed: true } });
  Object.assign(box, { left: 10, top: 20, width: 200, height: 100 });
  assert.deepEqual(box.pixel(10, 1), [110, 45]);
  assert.deepEqual(box.values(110, 45), [10, 1]);
});
