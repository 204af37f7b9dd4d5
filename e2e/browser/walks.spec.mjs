// From typed text to a link, as a user goes.
import { readDataset } from "../../scripts/examples.mjs";
import { expect, LabPage, test } from "./lab.mjs";

const [DRAWS, KEPT, REJECTED, PROPOSAL] = ["#1570b8", "#00906b", "#d24a12", "#cc8400"];

test("the page opens on a chain that is walking", async ({ lab, page }) => {
  await page.emulateMedia({ reducedMotion: "no-preference" });
  await lab.open();
  await expect(lab.button("Pause")).toBeVisible();
  await expect(lab.position).toHaveText(/^Step ([2-9]|\d\d+) of/);
  await expect(lab.sentence).toHaveText(/Proposed −?\d/);
});

test("a typed formula in one or two variables is typeset, sampled and drawn", async ({ lab, page }) => {
  await lab.open();
  await lab.type("t in (0, 1)\nt^2 * (1 - t)^5");
  expect((await lab.expectEstimate("t", 1 / 3)).exact).toBeCloseTo(1 / 3, 3);
  await expect(page.locator(".typeset msup")).toHaveCount(2);
  await expect(lab.title).toHaveText("Your own model");

  await lab.type("exp(-(x - 1)^2 / 2 - (y - 2*x)^2 / 2)");
  await lab.expectEstimate("y", 2);
  await expect(page.locator(".reading .tag code")).toHaveText(["x", "y"]);
  await lab.button("Run all").click();
  await expect.poll(() => lab.pixelsOf(DRAWS)).toBeGreaterThan(1000);
});

test("steps go forward and back, and each says the same thing every time", async ({ lab, page }) => {
  await lab.open();
  await lab.button("Back to the start").click();
  const sentences = [];
  for (const step of [1, 2, 3]) {
    await lab.button("Step forward").click();
    await expect(lab.position).toHaveText(new RegExp(`^Step ${step} of`));
    sentences.push(await lab.sentence.innerText());
  }
  expect(new Set(sentences).size).toBe(3);
  await lab.button("Step back").click();
  await expect(lab.sentence).toHaveText(sentences[1]);
  await page.getByText("How it works").click();
  await expect(page.locator(".pseudo-code [aria-current]")).toHaveCount(1);

  await page.getByRole("slider", { name: "Speed" }).fill("8");
  await lab.button("Play").click();
  await expect(lab.position).toHaveText(/^Step \d,\d{3} of/);
});

test("a million draws finish, and a longer run shows progress and stops", async ({ lab, page }) => {
  await lab.open();
  const before = await lab.estimate("x");
  await lab.button("A million draws").click();
  await expect(lab.field("n")).toHaveValue("250,000");
  expect((await lab.expectEstimate("x", 0.1863528)).error).toBeLessThan(before.error / 3);

  await lab.field("n").fill("2e8");
  await expect(page.locator(".working")).toContainText(/[\d,]+ of 800,0/);
  await lab.button("Stop").click();
  await expect(page.getByText("Stopped before the end.")).toBeVisible();
  await expect(lab.main).not.toHaveAttribute("data-fingerprint");
  await lab.field("n").fill("500");
  await lab.computed();
  await lab.button("Step forward").click();
  await expect(lab.position).toHaveText("Step 1 of 500");
});

test("accept-reject finds the bound for a proposal of one's own", async ({ lab, page }) => {
  await lab.open();
  await lab.type("x in (0, 1)\n6 * x * (1 - x)");
  await lab.computed();
  await lab.field("method").selectOption("accept-reject");
  await lab.field("settings.proposal").fill("Uniform(0, 1)");
  await lab.expectEstimate("x", 0.5);
  await expect(page.locator(".facts")).toContainText(/bound.*1\.5/i);
  await lab.button("Run all").click();
  for (const colour of [KEPT, REJECTED, PROPOSAL]) await expect.poll(() => lab.pixelsOf(colour)).toBeGreaterThan(200);
});

test("four tuned chains fit the regression of stopping distance on speed", async ({ lab, page }) => {
  const { speed, dist } = readDataset("cars");
  await lab.open();
  const priors = "a ~ Flat()\nb ~ Flat()\nsigma ~ Exponential(0.05)";
  await lab.type(`${priors}\nspeed <- c(${speed})\ndist <- c(${dist})\ndist ~ Normal(a + b * speed, sigma)`);
  // Under flat priors the posterior means are the least-squares line, here from R's lm.
  await lab.expectEstimate("a", -17.579095);
  await lab.expectEstimate("b", 3.932409);
  await expect(lab.field("method")).toHaveValue("random-walk");
  await expect(lab.field("chains")).toHaveAttribute("placeholder", "4");
  await expect(page.locator(".verdict")).toHaveClass(/good/);
});

test("an estimate stands beside its exact value, with its running mean", async ({ lab, page }) => {
  await lab.open("#model=exp(-x^2/2)");
  await lab.field("estimate").fill("x > 1");
  expect((await lab.expectEstimate("x > 1", 0.158655)).exact).toBeCloseTo(0.158655, 3);
  await expect(
    page
      .getByRole("figure")
      .filter({ hasText: /running mean/i })
      .locator("canvas")
      .first(),
  ).toBeVisible();
});

test("the address gives the same draws and step in another tab", async ({ lab, page, context }) => {
  await lab.open();
  await lab.type("exp(-abs(x - 2)^3)");
  await lab.field("seed").fill("77");
  const fingerprint = await lab.computed();
  await lab.button("Back to the start").click();
  await lab.button("Step forward").click();
  await expect(page).toHaveURL(/step=1(&|$)/);

  const other = new LabPage(await context.newPage());
  expect(await other.open(new URL(page.url()).hash)).toBe(fingerprint);
  await expect(other.page.getByText("Reproduced exactly")).toBeVisible();
  await expect(other.sentence).toHaveText(await lab.sentence.innerText());
});
