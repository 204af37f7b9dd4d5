import assert from "node:assert/strict";
import { test } from "node:test";
import { readNumber, readStart, writeStart } from "./values.js";

test("numbers are read as people write them", () => {
  const typed = ["1e6", "1,000,000", "1 000", "0,5", "0,500", "−2", " ", "auto", "many"];
  assert.deepEqual(typed.map(readNumber), [1e6, 1e6, 1000, 0.5, 0.5, -2, null, null, "many"]);
});

test("a start survives being written and read", () => {
  /** @type {import("../api/types.js").Start[]} */
  const starts = [
    { x: -1.5, "A[1,2]": 3, theta: [1, 2] },
    {
      S: [
        [1, 0],
        [0, 1],
      ],
      y: 2,
    },
  ];
  assert.deepEqual(readStart(writeStart(starts)), starts);
  assert.deepEqual(readStart(writeStart(starts[0])), starts[0]);
  assert.equal(readStart(writeStart("auto")), null);
  assert.equal(readStart("x = "), "x =");
});
