// Bad input, bad links, and an engine that fails.
import { expect, LabPage, test } from "./lab.mjs";

test("a bad model is explained in place, and the last picture and the text stay", async ({ lab, page }) => {
  await lab.open();
  const fault = page.locator('[data-field="model"] .fault');
  /** @type {[string, RegExp][]} */
  const cases = [
    ["exp(-x^2) * 2x", /Line 1, column 1[34].*2\s?\*\s?x/],
    ["a <- 1\nexpp(-x^2)", /Line 2, column 1.*expp.*exp/],
    ["-exp(-x^2)", /negative/i],
    ["0 * x", /zero|finite/i],
  ];
  for (const [text, message] of cases) {
    await lab.type(text);
    await expect(fault).toHaveText(message);
    await expect(lab.stage).toHaveClass(/dimmed/);
    await expect(lab.main).not.toHaveAttribute("data-fingerprint");
    await expect(page.locator(".cm-line")).toHaveText(text.split("\n"));
    if (text.includes("expp")) await expect(page.locator(".cm-lintRange-error")).toHaveText("expp");
  }
  expect(await lab.pixelsOf("#1f2933")).toBeGreaterThan(200);
  await lab.type("exp(-x^2)");
  await lab.computed();
  await expect(fault).toHaveCount(0);
  await expect(lab.stage).not.toHaveClass(/dimmed/);
});

test("a bad value is explained at its field", async ({ lab, page }) => {
  await lab.open();
  await lab.field("settings.scale").fill("-1");
  await expect(lab.field("settings.scale")).toHaveAttribute("aria-invalid", "true");
  await expect(page.locator('[data-field="settings.scale"] .fault')).toContainText("scale");
  await lab.field("settings.scale").fill("2");
  await lab.field("n").fill("many");
  await expect(lab.field("n")).toHaveAttribute("aria-invalid", "true");
  await expect(lab.field("n")).toHaveValue("many");
});

test("a link with an unknown setting says so, and can be mended", async ({ lab, page }) => {
  await page.goto(`${process.env.LAB_URL}#example=wiggly-metropolis&set.scael=2`);
  await expect(page.locator(".status")).toContainText(/scael.*scale/);
  await lab.button("Remove it").click();
  await lab.computed();
});

test("a link that was cut short, or promises other draws, says so", async ({ lab, page }) => {
  const fingerprint = await lab.open();
  const link = page.url();
  await page.goto(link.slice(0, -6));
  await expect(page.locator("#notices")).toContainText("cut short");
  await page.goto(link.replace(/c=\w+&/, "").replace("seed=1", "seed=2"));
  await expect(page.locator(".provenance")).toContainText("differs");
  expect(await lab.computed()).not.toBe(fingerprint);
});

test("a costly link waits for a click", async ({ lab, page }) => {
  await page.goto(`${process.env.LAB_URL}#example=wiggly-metropolis&n=400000000`);
  await lab.button("Run it").click();
  await lab.button("Stop").click();
});

test("markup in a model stays text", async ({ lab, page }) => {
  await lab.open();
  await lab.type('exp(-x^2) # <img src="x">\n"<img src=y>"(1)');
  await expect(lab.stage).toHaveClass(/dimmed/);
  await expect(page.locator("main img")).toHaveCount(0);
});

test("a worker that dies is replaced, and the page says so", async ({ lab, page }) => {
  const first = await lab.open();
  await page.workers()[0].evaluate(() => {
    setTimeout(() => {
      throw new Error("out of luck");
    });
  });
  await expect(page.locator("#notices")).toContainText("started another");
  await lab.button("Next seed").click();
  expect(await lab.computed()).not.toBe(first);
});

test("until the engine loads the lesson, model and gallery work, and if it fails the page says why", async ({ page }) => {
  const lab = new LabPage(page);
  /** @type {Promise<import("@playwright/test").Route>} */
  const held = new Promise((resolve) => void page.route("**/montelab*.wasm", resolve));
  await page.goto(String(process.env.LAB_URL));
  await expect(lab.title).toContainText("wiggly");
  await expect(page.getByRole("textbox", { name: "Model" })).toHaveValue(/sin\(5\*x\)/);
  await lab.button("Examples").click();
  await expect(page.getByRole("heading", { name: "Start here" })).toBeVisible();
  await page.keyboard.press("Escape");
  await (await held).fulfill({ status: 404 });
  await expect(page.getByRole("alert")).toContainText(".wasm: the server answered 404");
});
