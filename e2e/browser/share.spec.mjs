// Sharing a run as a link or a file, and exporting from it.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { createLab } from "../../dist/montelab.js";
import { expect, test } from "./lab.mjs";

async function saved(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name }).click()]);
  const path = test.info().outputPath(download.suggestedFilename());
  await download.saveAs(path);
  return path;
}

async function fragmentOf(spec) {
  const lab = await createLab({ workers: 1 });
  return lab.toURL(spec, "").finally(() => lab.close());
}

test("Share copies a link that survives an email", async ({ lab, page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const fingerprint = await lab.open("#example=wiggly-metropolis&seed=3&n=300&step=37");
  await lab.button("Share").click();
  await lab.button("Copy link").click();
  await expect(page.getByText("Copied.")).toBeVisible();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  await page.goto("about:blank");
  expect(await lab.open(`#${link.split("#")[1].replace(/.{40}/g, "$&%0A")}.`)).toBe(fingerprint);
  await expect(page.getByText("Reproduced exactly")).toBeVisible();
  await expect(lab.position).toContainText("Step 37");
});

test("a run with much data is offered as a file, which opens again", async ({ lab, page }) => {
  const y = Array.from({ length: 600 }, (_, i) => Math.sin(i));
  const fingerprint = await lab.open(await fragmentOf({ model: "mu ~ Flat()\ny ~ Normal(mu, 1)", data: { y }, n: 200 }));
  await lab.button("Share").click();
  await expect(page.getByText("more than mail and chat")).toBeVisible();
  const text = readFileSync(await saved(page, "Save as a file"), "utf8");
  await page.goto("about:blank");
  await lab.open("#example=wiggly-metropolis&n=100");
  const dataTransfer = await page.evaluateHandle((content) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([content], "run.montelab.json"));
    return transfer;
  }, text);
  await lab.main.dispatchEvent("drop", { dataTransfer });
  await expect(lab.main).toHaveAttribute("data-fingerprint", fingerprint);
  await expect(page.getByText("Reproduced exactly")).toBeVisible();
});

test("exports hold the run, keep markup as text, and work offline", async ({ lab, page, context }) => {
  const markup = "</script><img src=x onerror=alert(1)>";
  const name = `-x # ${markup}`;
  const fingerprint = await lab.open(
    await fragmentOf({ model: `x ~ Normal(0, 1) # ${markup}`, estimate: [name], n: 50, chains: 2 }),
  );
  await expect(page.getByRole("rowheader", { name })).toBeVisible();
  await expect(page.locator("figcaption", { hasText: "pointwise" })).toContainText(markup);
  await lab.button("Export").click();

  const draws = readFileSync(await saved(page, "Draws as CSV"), "utf8")
    .trim()
    .split("\n");
  expect([draws.length, draws[0]]).toEqual([101, `"x","'${name}",".chain",".iteration",".draw"`]);
  expect(draws[100]).toMatch(/,2,50,100$/);
  const svg = readFileSync(await saved(page, "Running mean as SVG"), "utf8");
  expect(svg).toContain("&lt;img");
  expect(svg).not.toContain("<img");
  expect(readFileSync(await saved(page, "The main figure as PNG")).readUInt32BE(16)).toBe(2160);
  expect(readFileSync(await saved(page, "Summary as LaTeX"), "utf8")).toContain("\\# \\textless{}/script");

  const html = await saved(page, /offline as HTML/);
  await context.setOffline(true);
  await page.goto(pathToFileURL(html).href);
  const figure = page.locator("monte-lab");
  await expect(figure).toHaveAttribute("data-fingerprint", fingerprint);
  await figure.getByRole("button", { name: "New seed" }).click();
  await expect(figure).toHaveAttribute("data-fingerprint", new RegExp(`^(?!${fingerprint}).`));
  await expect(page.locator("img")).toHaveCount(0);
});
