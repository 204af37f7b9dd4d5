// The built site in Chromium, and the probes that run inside its page.
import { chromium } from "@playwright/test";
import serve from "../e2e/browser/serve.mjs";
import { findChromium } from "../scripts/programs.mjs";
import { withLab } from "./measure.mjs";

/** @import { Page } from "@playwright/test" @import { Spec } from "../web/api/types.js" @import { Row } from "./measure.mjs" */

export const WHOLE_RUN = { step: 1e9 };

/** @param {(page: Page, site: string) => Promise<Row[]>} use @returns {Promise<Row[]>} */
export async function withPage(use) {
  const executablePath = findChromium();
  if (!executablePath) return [["Chromium is missing", "", "", "", "unknown"]];
  const stopServing = await serve();
  const browser = await chromium.launch({ executablePath });
  try {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    page.setDefaultTimeout(120_000);
    return await use(page, String(process.env.LAB_URL));
  } finally {
    await browser.close();
    stopServing();
  }
}

/** Waits until the run, its exact values and its figures are in. @param {Page} page */
export async function settled(page) {
  await page.locator("main[data-fingerprint] .figures:not([aria-busy])").waitFor({ state: "attached" });
  await page.waitForTimeout(300);
}

/** @param {Page} page @param {string} site @param {Spec} spec */
export async function visit(page, site, spec) {
  await page.goto("about:blank");
  await page.goto(await withLab({ workers: 1 }, (lab) => lab.toURL(spec, site)));
  await settled(page);
}

/**
 * The seconds from the next event of a type to the frame that shows the main figure redrawn.
 * @param {Page} page @param {string} type @param {() => Promise<unknown>} act Causes the event.
 */
export async function untilRedrawn(page, type, act) {
  const probe = await page.evaluateHandle((type) => {
    let began = 0;
    addEventListener(type, (event) => (began = event.timeStamp), { capture: true, once: true });
    /** @type {Promise<number>} */
    const seconds = new Promise((resolve) => {
      // A surface describes itself each time that it is drawn.
      const observer = new MutationObserver((changes) => {
        if (!began || !changes.some(({ target }) => target instanceof HTMLElement && target.checkVisibility())) return;
        observer.disconnect();
        requestAnimationFrame(() => resolve((performance.now() - began) / 1000));
      });
      for (const picture of document.querySelectorAll(".stage .picture")) {
        observer.observe(picture, { subtree: true, attributeFilter: ["aria-label"] });
      }
    });
    return { seconds };
  }, type);
  await act();
  return probe.evaluate(({ seconds }) => seconds);
}

/** The frames drawn, and the tasks of over 50 ms, in the seconds that follow. @param {Page} page @param {number} seconds */
export const watch = (page, seconds) =>
  page.evaluate(async (seconds) => {
    /** @type {number[]} */
    const longTasks = [];
    const observer = new PerformanceObserver((list) =>
      longTasks.push(...list.getEntries().map(({ duration }) => duration / 1000)),
    );
    observer.observe({ type: "longtask" });
    let frames = 0;
    for (const end = performance.now() + 1000 * seconds; performance.now() < end; frames++)
      await new Promise(requestAnimationFrame);
    observer.disconnect();
    return { rate: frames / seconds, longTasks };
  }, seconds);

/** The bytes that the page holds after a collection, and those of its workers' engines. @param {Page} page */
export async function memoryOf(page) {
  const tools = await page.context().newCDPSession(page);
  await tools.send("HeapProfiler.collectGarbage");
  const { usedSize } = await tools.send("Runtime.getHeapUsage");
  await tools.detach();
  const sizes = await Promise.all(
    page.workers().map((worker) => worker.evaluate(() => Number(Reflect.get(globalThis, "engineBytes")()))),
  );
  return { page: usedSize, engine: Math.max(...sizes) };
}

/** Lets memoryOf see each worker's engine. It must come before the page is opened. @param {Page} page */
export const exposeEngines = (page) =>
  page.context().route("**/worker.js", async (route) => {
    const response = await route.fetch();
    const spy = `{ const { instantiate } = WebAssembly; let memory;
      WebAssembly.instantiate = async (...args) => { const made = await instantiate(...args); memory ??= made.exports?.mem; return made; };
      globalThis.engineBytes = () => memory?.buffer.byteLength ?? 0; }`;
    await route.fulfill({ response, body: spy + (await response.text()) });
  });
