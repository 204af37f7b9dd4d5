import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { methodsManual } from "../../scripts/methods-manual.mjs";
import { openLab } from "./support.mjs";

const lab = await openLab({ workers: 1 });
const docs = new URL("../../docs/", import.meta.url);
const read = (name) => readFileSync(new URL(name, docs), "utf8");

for (const name of ["../README.md", ...readdirSync(docs).filter((file) => file.endsWith(".md"))]) {
  for (const [, model] of read(name).matchAll(/^```r\n(.*?)^```/gms)) {
    test(`${name}: ${model.split("\n")[0]}`, async () => {
      const { form } = await lab.unstable.inspect({ model });
      if (form === "definitions") assert.ok((await lab.evaluate(model)).length > 0);
      else assert.ok((await lab.sample({ model, n: 20, chains: 1, warmup: 20 })).names.length > 0);
    });
  }
}

test("the page on methods is what the registry gives", async () => {
  assert.equal(read("methods.md"), methodsManual(await lab.methods()), "run node scripts/methods-manual.mjs");
});
