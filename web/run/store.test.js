import assert from "node:assert/strict";
import { test } from "node:test";
import { Store } from "./store.js";

test("a burst of edits and its amendment are undone as one, and an example as another", () => {
  const store = new Store();
  store.load({ model: "x", n: 5 });
  store.edit({ model: "x^" });
  store.edit({ model: "x^2" });
  store.edit({ n: null }, { field: "model", amends: true });
  store.load({ model: "y", fingerprint: "abc" });

  store.undo();
  assert.deepEqual([store.spec, store.fingerprint], [{ model: "x^2" }, undefined]);
  store.undo();
  assert.deepEqual([store.spec, store.canUndo], [{ model: "x", n: 5 }, false]);
  store.redo();
  store.edit({ seed: 2 });
  assert.deepEqual([store.spec, store.canRedo], [{ model: "x^2", seed: 2 }, false]);
});
