import assert from "node:assert/strict";
import { test } from "node:test";
import { override } from "../api/spec.js";
import { isAnotherModel, relativeTo, retype, startAt } from "./edits.js";

/** @param {string} model @param {string[]} names */
const read = (model, ...names) => ({
  spec: { model },
  /** @type {import("../api/types.js").Inspection} */
  inspection: {
    form: "formula",
    unknowns: names.map((name) => ({ name, dims: [], discrete: false, line: 1 })),
    sliders: [],
    typeset: [],
    unavailable: {},
  },
});

test("an adjusted model is the same one, and a replaced model is another", () => {
  const before = read("exp(-x^2) * (2 + sin(5*x) + sin(2*x))", "x");
  assert.equal(isAnotherModel(before, read("exp(-x^2) * (2 + sin(9*x) + sin(2*x))", "x")), false);
  assert.equal(isAnotherModel(before, read("exp(-x^2 / 200)", "x")), true);
  assert.equal(isAnotherModel(before, read("x in (0, 1); x * (1 - x)", "x")), true);
});

test("a dragged value lasts as long as its declaration", () => {
  const spec = { model: "a <- slider(1, 0, 2); b = slider(3, 0, 9)\nc <- slider(1, 0, 2)\nx", sliders: { a: 2, b: 4, c: 0 } };
  assert.deepEqual(retype(spec, `${spec.model}^2`).sliders, spec.sliders);
  assert.deepEqual(retype(spec, "a <- slider(1, 0, 2); b = slider(5, 0, 9)\n# c <- slider(1, 0, 2)\nx").sliders, { a: 2 });
});

test("a click moves the start of the animated chain alone", () => {
  assert.deepEqual(startAt({ init: [{ x: 1 }, { x: 2, y: 3 }] }, { x: 0.123456 }, 2).init, [{ x: 1 }, { x: 0.1235, y: 3 }]);
});

test("what was dropped from an example stays dropped when its link is opened", () => {
  const example = { id: "e", spec: { model: "x", method: "m", warmup: 0, settings: { a: 1, b: 2 }, data: { y: [1] } } };
  const own = { model: "x", method: "m", settings: { b: 3 }, data: {} };
  assert.deepEqual(override(example.spec, relativeTo(own, example)), { ...own, example: "e" });
});
