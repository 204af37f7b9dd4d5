import assert from "node:assert/strict";
import { test } from "node:test";
import { Engine } from "./engine.js";

test("an answer that arrives while a worker is ending does not let go of it", async () => {
  const holds = [];
  let answer;
  const startThread = ({ onMessage }) => {
    answer = onMessage;
    return { post() {}, hold: (busy) => holds.push(busy), terminate: () => answer({ id: 0 }) };
  };
  await new Engine(startThread, new Promise(() => {}), assert.fail).end(new Error("closed"));
  assert.deepEqual(holds, [true]);
});
