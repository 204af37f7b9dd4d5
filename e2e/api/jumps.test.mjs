import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { cache, root } from "../../scripts/files.mjs";
import { straighten } from "../../scripts/jumps/straighten.mjs";

/** Go's println writes to standard error. */
function printed(program, args, env = {}) {
  const { status, stderr } = spawnSync(program, args, { cwd: root, env: { ...process.env, ...env }, encoding: "utf8" });
  assert.equal(status, 0, stderr);
  return stderr;
}

test("a program with straightened jumps computes what native Go does", () => {
  const [source, module] = ["./scripts/jumps/testdata", join(cache, "jumps.wasm")];
  printed("go", ["build", "-o", module, source], { GOOS: "js", GOARCH: "wasm" });
  const linked = readFileSync(module);
  assert.ok(straighten(linked).length < 0.99 * linked.length, "Go lays its functions out in a way that is not recognised");
  assert.equal(printed("node", ["scripts/wasm-exec.mjs", module]), printed("go", ["run", source]));
});
