import assert from "node:assert/strict";
import { test } from "node:test";
import { search } from "./search.js";

/** @param {string} id @param {object} fields @returns {import("./course.js").Entry} */
const entry = (id, fields) => ({
  id,
  title: "",
  topic: "t",
  lesson: "",
  covers: [],
  sources: [],
  featured: false,
  spec: {},
  ...fields,
});
const entries = [
  entry("a", { title: "Beta draws", lesson: "Shape 2.1, unlike the Lévy law.", sources: ["Book, Example 2.10"] }),
  entry("b", { title: "A Lévy flight", sources: ["Book, Example 2.1"], spec: { method: "hmc" } }),
  entry("c", { title: "Optimisation of π", spec: { compare: [{ method: "hmc" }] } }),
];
/** @param {string} query */
const found = (query) => search(entries, query, (id) => (id === "hmc" ? "Hamiltonian" : "")).map(({ id }) => id);

test("an example number is matched whole, and only in sources", () => {
  assert.deepEqual(found("example 2.1"), ["b"]);
  assert.deepEqual(found("2"), ["a", "b"]);
});

test("a title outranks a lesson, whatever the accents and spelling", () => {
  assert.deepEqual(found("levy"), ["b", "a"]);
  assert.deepEqual(found("optimization pi"), ["c"]);
});

test("a method is found by id or title, in comparisons too", () => {
  assert.deepEqual(found("HMC"), ["b", "c"]);
  assert.deepEqual(found("hamil flight"), ["b"]);
  assert.deepEqual(found("gibbs"), []);
});
