// The fingerprints that released examples give. PIN=1 adds those of new examples, and never changes one.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";

const file = new URL("fingerprints.json", import.meta.url);
export const pins = JSON.parse(readFileSync(file, "utf8"));

/** An example's pin lists the method and fingerprint of its run, then those of its comparisons. */
export function assertPinned(id, result) {
  const found = [result, ...result.comparisons].map(({ spec, fingerprint }) => `${spec.method} ${fingerprint}`).join(", ");
  if (process.env.PIN && !pins[id]) {
    pins[id] = found;
    writeFileSync(file, `${JSON.stringify(Object.fromEntries(Object.entries(pins).sort()), null, 2)}\n`);
  }
  assert.ok(pins[id], "This example is not pinned. Run the test once with PIN=1.");
  assert.equal(found, pins[id], "The draws have changed, which would break stored links. See docs/formats.md.");
}
