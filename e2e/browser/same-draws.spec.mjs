// One build gives the same draws in Node, Chromium and Firefox.
import { spawn } from "node:child_process";
import { mkdirSync } from "node:fs";
import { createLab } from "../../dist/montelab.js";
import { findFirefox } from "../../scripts/programs.mjs";
import { startHost } from "./host.mjs";
import { expect, test } from "./lab.mjs";

/** The first example of every method, cut short. This also runs inside the browsers. */
async function fingerprints(create) {
  const lab = await create();
  const found = {};
  for (const { id, spec } of await lab.examples()) {
    found[spec.method] ??= (await lab.sample({ example: id, n: Math.min(spec.n ?? 200, 200) })).fingerprint;
  }
  await lab.close();
  return found;
}

test("every method has one fingerprint in Node, Chromium and Firefox", async ({ page }) => {
  test.slow();
  const expected = await fingerprints(createLab);
  expect(Object.keys(expected).length).toBeGreaterThan(20);
  const html = `<script type="module">import { createLab } from "./course/lab/montelab.js";
    const found = await (${fingerprints})(createLab).catch(String);
    fetch("found", { method: "POST", body: JSON.stringify(found) });</script>`;
  const [forChromium, forFirefox] = await Promise.all([startHost({ "/index.html": html }), startHost({ "/index.html": html })]);

  // Playwright drives only its own build of Firefox, so the page reports back by itself.
  const profile = test.info().outputPath("profile");
  mkdirSync(profile, { recursive: true });
  const options = { stdio: "ignore", env: { ...process.env, HOME: profile } };
  const firefox = spawn(findFirefox(), ["--headless", "--no-remote", "--profile", profile, forFirefox.url], options);
  try {
    await page.goto(forChromium.url);
    expect(JSON.parse(await forChromium.posted)).toEqual(expected);
    expect(JSON.parse(await forFirefox.posted)).toEqual(expected);
  } finally {
    firefox.kill();
    forChromium.close();
    forFirefox.close();
  }
});
