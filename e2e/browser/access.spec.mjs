// WCAG 2.2 AA by axe, in both themes and at both ends of the range of widths.
import { AxeBuilder } from "@axe-core/playwright";
import { expect, test } from "./lab.mjs";

/** @param {import("@playwright/test").Page} page */
async function expectAccessible(page) {
  // Preloading fetches the style sheets again, which only axe needs.
  const axe = new AxeBuilder({ page }).options({ preload: false });
  const { violations } = await axe.withTags(["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]).analyze();
  expect(
    violations.flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`)),
  ).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBeLessThanOrEqual(0);
}

for (const [colorScheme, width] of /** @type {const} */ ([
  ["light", 1440],
  ["dark", 360],
])) {
  test(`the lab, its dialogs, an error and the guide at ${width} px, ${colorScheme}`, async ({ lab, page }) => {
    await page.setViewportSize({ width, height: 800 });
    await page.emulateMedia({ colorScheme });
    await lab.open();
    await expect(lab.button("Play")).toBeVisible();
    await expect(lab.sentence).toHaveAttribute("aria-live", "polite");
    await page.getByText("How it works").click();
    await page.getByText("More options").click();
    await expect(page.locator("figcaption").last()).toHaveText(/\d/);
    await expectAccessible(page);

    for (const [name, content] of [
      ["Share", "Copy link"],
      ["Export", "Draws as CSV"],
    ]) {
      await lab.button(name).click();
      await expect(lab.button(content)).toBeInViewport({ ratio: 1 });
      await expectAccessible(page);
      await page.keyboard.press("Escape");
    }

    for (const name of ["Examples", "Help and shortcuts"]) {
      await lab.button(name).click();
      await expectAccessible(page);
      await page.keyboard.press("Escape");
      await expect(lab.button(name)).toBeFocused();
    }

    await lab.type("exp(-x^2");
    await expect(page.locator(".status .problem")).toBeVisible();
    await expectAccessible(page);

    await page.getByRole("contentinfo").getByRole("link", { name: "Guide" }).click();
    await expect(lab.title).toHaveText("Guide");
    await expectAccessible(page);
  });
}
