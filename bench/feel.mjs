// How the page feels, measured in Chromium.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { dist } from "../scripts/files.mjs";
import { exposeEngines, memoryOf, settled, untilRedrawn, visit, WHOLE_RUN, watch, withPage } from "./browser.mjs";
import { digits, duration, megabytes, quantile, verdict } from "./measure.mjs";
import { dragged } from "./work.mjs";

/** @import { Page } from "@playwright/test" @import { Row } from "./measure.mjs" */

const MOVES = 20;
const SOAK_MINUTES = Number(process.env.SOAK_MINUTES ?? 10);

/** @param {Page} page @param {number} move */
const nudge = (page, move) => page.locator(".slider input[type=range]").press(move % 20 < 10 ? "ArrowRight" : "ArrowLeft");

/** Adds a digit to the number that ends the model, or now and then takes them off. @param {Page} page @param {number} move */
const retype = (page, move) => page.keyboard.press(move % 20 < 10 ? String(1 + ((7 * move + (move >> 4)) % 9)) : "Backspace");

/** @param {Page} page */
async function goToEnd(page) {
  await page.locator(".cm-content").press("ControlOrMeta+End");
  await page.keyboard.press("ArrowLeft");
}

/** @param {string} what @param {(page: Page, move: number) => Promise<void>} act @param {number} aim In seconds. */
const latency = (what, act, aim) =>
  withPage(async (page, site) => {
    /** @type {Row[]} */
    const rows = [];
    for (const [title, spec] of Object.entries(dragged)) {
      await visit(page, site, { ...spec, view: WHOLE_RUN });
      await goToEnd(page);
      const times = [];
      for (let move = 0; move < MOVES; move++) {
        times.push(await untilRedrawn(page, "keydown", () => act(page, move)));
        await settled(page);
      }
      const [median, most] = [quantile(times, 0.5), quantile(times, 1)];
      rows.push([
        `${what} to picture, ${title}`,
        duration(median),
        `slowest ${duration(most)}`,
        `aim ${duration(aim)}`,
        verdict(median < aim),
      ]);
    }
    return rows;
  });

/** @type {Record<string, () => Promise<Row[]>>} */
export const feel = {
  opening: () =>
    withPage(async (page, site) => {
      await page.addInitScript(() => {
        const observer = new MutationObserver(() => {
          observer.disconnect();
          const paths = performance.getEntriesByType("resource").map(({ name }) => new URL(name).pathname);
          Reflect.set(window, "opening", { computed: performance.now(), paths });
        });
        observer.observe(document, { subtree: true, attributeFilter: ["data-fingerprint"] });
      });
      await page.goto(site);
      await settled(page);
      const { computed, paths } = await page.evaluate(() => Reflect.get(window, "opening"));
      const painted = await page.evaluate(() => performance.getEntriesByName("first-contentful-paint")[0].startTime);
      const sizes = [...new Set(["/index.html", "/worker.js", ...paths])].map(
        (path) => gzipSync(readFileSync(join(dist, path))).length,
      );
      const bytes = sizes.reduce((sum, size) => sum + size);
      const reached = `${verdict(bytes <= 2.7e6)}; aim ${verdict(bytes <= 2e6).toLowerCase()}`;
      return [
        ["Gzipped bytes until the first run", megabytes(bytes), `${sizes.length} files`, "2.7 MB; aim 2 MB", reached],
        [
          "First paint",
          duration(painted / 1000),
          `first run ${duration(computed / 1000)}`,
          "before the engine",
          verdict(painted < computed),
        ],
      ];
    }),

  slider: () => latency("Slider", nudge, 0.05),
  keystroke: () => latency("Keystroke", retype, 0.15),

  animation: () =>
    withPage(async (page, site) => {
      await visit(page, site, { ...dragged["2-D walk"], n: 200_000, chains: 1, view: { step: 100_000 } });
      await page.locator(".position", { hasText: "100,000 of" }).waitFor();
      await page.getByRole("button", { name: "Play", exact: true }).click();
      const { rate } = await watch(page, 5);
      return [["Animation over 100,000 points", `${digits(rate, 2)} frames/s`, "", "60", verdict(rate > 57)]];
    }),

  stop: () =>
    withPage(async (page, site) => {
      await visit(page, site, { ...dragged["2-D NUTS"], view: WHOLE_RUN });
      await page.locator('[data-field="n"] input:not([type=range])').fill("20000000");
      await page.keyboard.press("Enter");
      const stop = page.getByRole("button", { name: "Stop", exact: true });
      await stop.waitFor();
      const { longTasks } = await watch(page, 8);
      const seconds = await stop.evaluate(async (/** @type {HTMLElement} */ button) => {
        const began = performance.now();
        button.click();
        await new Promise(requestAnimationFrame);
        return document.querySelector(".status-message")?.textContent?.includes("Stopped")
          ? (performance.now() - began) / 1000
          : NaN;
      });
      const began = performance.now();
      await Promise.all(page.workers().map((worker) => worker.evaluate(() => 0)));
      const idle = seconds + (performance.now() - began) / 1000;
      const longest = longTasks.length > 0 ? `longest ${duration(Math.max(...longTasks))}` : "";
      return [
        ["Tasks over 50 ms in 8 s of a long run", String(longTasks.length), longest, "none", verdict(longTasks.length === 0)],
        ["Stop", duration(seconds), `workers free in ${duration(idle)}`, "100 ms", verdict(idle < 0.1)],
      ];
    }),

  soak: () =>
    withPage(async (page, site) => {
      await exposeEngines(page);
      await visit(page, site, { ...dragged["2-D walk"], view: WHOLE_RUN });
      let edits = 0;
      /** @param {number} minutes */
      async function fiddle(minutes) {
        for (const end = performance.now() + 60_000 * minutes; performance.now() < end; ) {
          for (const act of [nudge, retype]) {
            await goToEnd(page);
            for (let move = 0; move < MOVES; move++, edits++)
              await act(page, move + edits - (edits % MOVES)).then(() => page.waitForTimeout(150));
          }
        }
        await settled(page);
        return memoryOf(page);
      }
      const [early, late] = [await fiddle(0.2 * SOAK_MINUTES), await fiddle(0.8 * SOAK_MINUTES)];
      const [before, after] = [early, late].map(({ page, engine }) => `page ${megabytes(page)}, engine ${megabytes(engine)}`);
      const steady = late.page + late.engine < 1.1 * (early.page + early.engine);
      return [
        [
          `Memory after ${digits(edits, 6)} edits in ${SOAK_MINUTES} minutes`,
          after,
          `a fifth of the way: ${before}`,
          "within 10%",
          verdict(steady),
        ],
      ];
    }),
};
