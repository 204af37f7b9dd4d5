// The controls, and the ways back: undo, history and reload.
import { expect, test } from "./lab.mjs";

test("an unknown becomes a slider, which moves the answer", async ({ lab, page }) => {
  await lab.open("#model=exp(-(x-m)^2-m^2)");
  await lab.button("m: make it a slider").click();
  await page.getByRole("slider", { name: "m", exact: true }).press("End");
  await lab.expectEstimate("x", 10);
  // The dragged value must not outlive its slider.
  await lab.type("m <- 3\nexp(-(x-m)^2)");
  await lab.expectEstimate("x", 3);
});

test("the editor completes and explains names", async ({ lab, page }) => {
  await lab.open();
  await lab.type("x ~");
  await page.keyboard.type(" Expon");
  await expect(page.getByRole("option", { name: /^Exponential/, selected: true })).toBeVisible();
  await expect(page.locator(".word")).toContainText("rate");
  // CodeMirror ignores keys in the first moments of a list.
  await page.waitForTimeout(200);
  await page.keyboard.press("Tab");
  await page.keyboard.type("(4)");
  await lab.expectEstimate("x", 0.25);
  await page.locator(".cm-line").getByText("Exponential").hover();
  await expect(page.locator(".cm-tooltip-hover")).toContainText("Exponential(");
});

test("a method that cannot apply is greyed out with its reason", async ({ lab, page }) => {
  await lab.open();
  // Key by key the text passes through formulas and errors, and the example's method must still give way.
  await lab.type("u");
  await page.keyboard.type(" <- runif(1)", { delay: 150 });
  await lab.expectEstimate("u", 0.5);
  const option = page.locator('[data-field="method"] option[value="random-walk"]');
  await expect(option).toBeDisabled();
  await expect(option).toContainText(/ – .{10}/);
});

test("a comparison runs beside the first method", async ({ lab, page }) => {
  await lab.open();
  await page.getByLabel("Compare with").selectOption("random-walk");
  await lab.field("compare[0].settings.scale").fill("10");
  // By quadrature, steps of scale 10 are accepted 7.4% of the time.
  await expect(page.getByRole("table", { name: "The runs" })).toContainText(/0\.07\d/);
  await lab.button("Remove comparison 1").click();
  await expect(page.getByRole("table", { name: "The runs" })).toHaveCount(0);
});

test("a click on the figure sets the start", async ({ lab, page }) => {
  const before = await lab.open();
  const { width, height } = await page.locator(".screen").evaluate((screen) => screen.getBoundingClientRect().toJSON());
  await page.locator(".screen").click({ position: { x: 0.8 * width, y: 0.35 * height } });
  await expect(lab.field("init")).toHaveValue(/^x = [1-3]\.\d+$/);
  expect(await lab.computed()).not.toBe(before);
});

test("undo, back, forward and reload restore the run", async ({ lab, page }) => {
  const first = await lab.open();
  await lab.type("exp(-x^4)");
  const typed = await lab.computed();
  const shows = (/** @type {string} */ fingerprint) => expect(lab.main).toHaveAttribute("data-fingerprint", fingerprint);

  await page.goBack();
  await shows(first);
  await page.goForward();
  await shows(typed);

  await lab.button("Examples").click();
  await page
    .getByRole("link", { name: /wiggly density/ })
    .first()
    .click();
  await shows(first);
  await page.keyboard.press("ControlOrMeta+z");
  await shows(typed);
  await lab.button("Redo").click();
  await shows(first);

  await page.reload();
  await shows(first);
  await lab.button("Examples").click();
  await lab.button("Back to your model").click();
  await shows(typed);
});

test("half-typed text survives an immediate reload", async ({ lab, page }) => {
  await lab.open();
  await lab.type("exp(-x^2) * (1 +");
  await page.reload();
  await expect(lab.editor).toHaveText("exp(-x^2) * (1 +");
});

test("a storm of edits stays within Safari's limit on history", async ({ lab, page }) => {
  await lab.open("#example=wiggly-metropolis&n=100&chains=1");
  const writes = await page.evaluateHandle(() => {
    /** @type {number[]} */
    const times = [];
    for (const name of /** @type {const} */ (["pushState", "replaceState"])) {
      const write = history[name].bind(history);
      history[name] = (...args) => times.push(performance.now()) && write(...args);
    }
    return times;
  });
  await lab.button("Back to the start").click();
  for (let step = 1; step <= 60; step++) await page.keyboard.press("ArrowRight", { delay: 20 });
  await expect(page).toHaveURL(/step=60(&|$)/);
  const times = await writes.jsonValue();
  // At most 15 at once and two a second after that, which is 75 in Safari's 30 seconds.
  expect(times.length).toBeLessThanOrEqual(16 + (Number(times.at(-1)) - times[0]) / 500);
});

test("shortcuts work outside fields, and can be turned off", async ({ lab, page }) => {
  await lab.open();
  await page.keyboard.press("p");
  await expect(lab.editor).toBeHidden();
  await page.keyboard.press("Escape");
  await page.keyboard.press("n");
  await expect(lab.field("seed")).toHaveValue("2");
  await lab.field("estimate").pressSequentially("pnorm(x)");
  await expect(lab.field("seed")).toHaveValue("2");

  await lab.title.click();
  await page.keyboard.press("?");
  await page.getByLabel("Use single-key shortcuts").uncheck();
  await page.keyboard.press("Escape");
  await page.keyboard.press("n");
  await expect(lab.field("seed")).toHaveValue("2");
});
