// The first visit: what it fetches, and that the rest of the engine then takes over unnoticed.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { createLab } from "../../dist/montelab.js";
import { dist } from "../../scripts/files.mjs";
import { expect, test } from "./lab.mjs";

test("the first run needs at most 2.7 MB, and another method gets the whole engine", async ({ lab, page }) => {
  await page.addInitScript(() => {
    new MutationObserver(() => {
      window.fetchedFirst ??= performance.getEntriesByType("resource").map(({ name }) => new URL(name).pathname);
    }).observe(document, { subtree: true, attributeFilter: ["data-fingerprint"] });
  });
  await lab.open();
  const paths = [...new Set(["/index.html", "/worker.js", ...(await page.evaluate(() => window.fetchedFirst))])];
  expect(paths).not.toContain("/montelab-rest.bin");
  expect(paths.reduce((sum, path) => sum + gzipSync(readFileSync(join(dist, path))).length, 0)).toBeLessThan(2.7e6);

  await lab.field("method").selectOption("nuts");
  const node = await createLab({ workers: 1 });
  await expect.poll(() => page.url()).toContain("nuts");
  const fingerprint = await lab.computed();
  expect((await node.sample(await node.fromURL(page.url()))).fingerprint).toBe(fingerprint);
  await node.close();
  await expect(page.locator(".notice")).toHaveCount(0);
});
