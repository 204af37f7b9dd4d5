// The gallery, and every example in it. EXAMPLES=<pattern> picks some by "topic/id", and opens their lower figures too.
import { readGallery } from "../../scripts/examples.mjs";
import { toURL } from "../../web/api/link.js";
import { expect, test } from "./lab.mjs";

const wanted = new RegExp(process.env.EXAMPLES ?? "");
const { examples } = readGallery();
const chosen = examples.filter(({ topic, id }) => wanted.test(`${topic}/${id}`));
/** Each part loads the engine once, and the parts run side by side. */
const PARTS = Math.min(2, chosen.length);

test("search finds an example, and next and previous walk the course", async ({ lab, page }) => {
  await lab.open();
  await page.keyboard.press("/");
  await page.getByRole("searchbox").fill("zzzz");
  await expect(page.getByText("No example matches")).toBeVisible();
  await page.getByRole("searchbox").fill(examples[0].title);
  const card = page.locator(`.cards a[href="#example=${examples[0].id}"]`);
  await expect.poll(() => card.locator("img").evaluate((image) => Reflect.get(image, "naturalWidth"))).toBeGreaterThan(0);
  await card.click();
  await expect(lab.title).toHaveText(examples[0].title);
  await lab.button(/^Next example/).click();
  await expect(lab.title).toHaveText(examples[1].title);
  await lab.button(/^Previous example/).click();
  await expect(lab.title).toHaveText(examples[0].title);
});

for (let part = 0; part < PARTS; part++) {
  const share = chosen.filter((_, i) => i % PARTS === part);
  test(`every example opens without an error, part ${part + 1} of ${PARTS}`, async ({ lab, page, errors }) => {
    test.setTimeout(60_000 + 10_000 * share.length);
    await page.setViewportSize({ width: 360, height: 640 });
    await lab.open("#model=exp(-x^2)&n=100");
    for (const { id, title, featured, spec } of share) {
      // Drawing without a graphics card is most of the cost, and the API's tests build every figure of every example.
      const view = featured || process.env.EXAMPLES ? spec.view : { ...spec.view, figures: [] };
      await page.evaluate((link) => location.assign(link), await toURL({ example: id, view }, ""));
      await expect(lab.title).toHaveText(title);
      await page.locator("main[data-fingerprint], .status .card").first().waitFor();
      // On a slow machine a link may be held back as costly, which is no error.
      if (await lab.button("Run it").isVisible())
        await lab
          .button("Run it")
          .click()
          .then(() => lab.computed());
      expect.soft(await page.locator(".status .card").allInnerTexts(), id).toEqual([]);
      await page.locator(".screen canvas:visible").first().waitFor();
      await page.keyboard.press("ArrowRight");
      await page.waitForFunction(() => !document.querySelector("[aria-busy=true]"));
      expect.soft(await page.locator(".plate.failed, .sentence.failed, .math code").allTextContents(), id).toEqual([]);
      expect.soft(errors.splice(0), id).toEqual([]);
    }
  });
}
