// Embeds, inside notes that pandoc rendered and that come from a second port.
import { execFileSync } from "node:child_process";
import { AxeBuilder } from "@axe-core/playwright";
import { startHost } from "./host.mjs";
import { test as base, expect } from "./lab.mjs";

const test = base.extend({
  async host({ lab: _ }, use) {
    const host = await startHost();
    await use(host);
    host.close();
  },
});

async function openNotes(page, host, html) {
  const input = `---\ntitle: Notes\nlang: en\n---\n\nSome *prose*.\n\n\`\`\`{=html}\n${html}\n\`\`\`\n`;
  host.pages["/notes.html"] = execFileSync("pandoc", ["--standalone"], { input });
  await page.addInitScript(() => addEventListener("result", ({ detail }) => Object.assign(window, { lastResult: detail })));
  await page.goto(`${host.url}notes.html`);
}

const script = (lab) => `<script type="module" src="${lab}embed.js"></script>`;

test("a typed model runs from another origin, and leaves its host alone", async ({ page, host }) => {
  const fetched = [];
  page.on("request", (request) => fetched.push(request.url()));
  await page.setViewportSize({ width: 360, height: 800 });
  const model = "  m <- slider(1, -3, 3)\n  x ~ Normal(m, 1)  # &lt;img src=x onerror=alert(1)&gt;";
  await openNotes(
    page,
    host,
    `${script(process.env.LAB_URL)}\n<monte-lab method="slice" n="500" seed="7">\n${model}\n</monte-lab>`,
  );
  const sheets = await page.evaluate(() => document.styleSheets.length);
  const figure = page.locator("monte-lab");
  await expect(figure).toHaveAttribute("data-fingerprint", /./);
  await expect.poll(() => page.evaluate(() => window.lastResult?.summary.x.exact)).toBe(1);
  expect(await page.evaluate(() => window.lastResult.spec)).toMatchObject({ method: "slice", n: 500, seed: 7 });

  await figure.getByLabel("Value of m").fill("2");
  await expect.poll(() => page.evaluate(() => window.lastResult.summary.x.exact)).toBe(2);
  expect(page.url()).toBe(`${host.url}notes.html`);
  expect(
    await page.evaluate(() => [
      document.styleSheets.length,
      document.adoptedStyleSheets.length,
      document.documentElement.scrollWidth,
    ]),
  ).toEqual([sheets, 0, 360]);
  expect(fetched.filter((url) => url.includes("/editor-"))).toEqual([]);
  const axe = new AxeBuilder({ page }).options({ preload: false }).include("monte-lab");
  expect((await axe.withTags(["wcag2a", "wcag2aa", "wcag21aa", "wcag22aa"]).analyze()).violations).toEqual([]);

  await expect(figure).toHaveAttribute("data-theme", "light");
  await page.evaluate(() => document.body.setAttribute("style", "color: #eee; background: #111"));
  await expect(figure).toHaveAttribute("data-theme", "dark");

  const fingerprint = await figure.getAttribute("data-fingerprint");
  await page.goto(await figure.getByRole("link", { name: "Open in the lab" }).getAttribute("href"));
  await expect(page.locator("main")).toHaveAttribute("data-fingerprint", fingerprint);
});

test("thirty figures share one engine, start in view and pause out of it", async ({ page, host }) => {
  await page.emulateMedia({ reducedMotion: "no-preference" });
  const figures = Array.from({ length: 30 }, (_, i) => `<monte-lab example="wiggly-metropolis" n="500" seed="${i}"></monte-lab>`);
  await openNotes(page, host, [script(host.lab), ...figures].join("\n"));
  const [first, last] = [page.locator("monte-lab").first(), page.locator("monte-lab").last()];
  await expect(first).toHaveAttribute("data-fingerprint", /./);
  await expect(first.getByRole("button", { name: "Pause" })).toBeVisible();
  await expect(last).not.toHaveAttribute("data-fingerprint");
  await last.scrollIntoViewIfNeeded();
  await expect(last).toHaveAttribute("data-fingerprint", /./);
  await expect(first.getByRole("button", { name: "Play" })).toBeAttached();
  await first.scrollIntoViewIfNeeded();
  await expect(first.getByRole("button", { name: "Pause" })).toBeVisible();
  expect(host.requests.filter((path) => path.endsWith(".wasm"))).toHaveLength(1);
  expect(page.workers().length).toBeLessThanOrEqual(4);
});

test("what the Embed dialog copies gives the teacher's run, in both forms", async ({ page, host }) => {
  await page.goto(`${host.lab}#example=wiggly-metropolis&seed=5&n=300&step=37`);
  await expect(page.locator("main")).toHaveAttribute("data-fingerprint", /./);
  const fingerprint = await page.locator("main").getAttribute("data-fingerprint");
  await page.getByRole("button", { name: "Embed" }).click();
  const dialog = page.getByRole("dialog", { name: "Embed" });
  await dialog.getByRole("checkbox", { name: "Trace", exact: true }).check();
  await dialog.getByRole("checkbox", { name: "Model editor" }).check();
  await expect(dialog.locator("monte-lab")).toHaveAttribute("data-fingerprint", fingerprint);
  const axe = new AxeBuilder({ page }).options({ preload: false });
  expect((await axe.withTags(["wcag2a", "wcag2aa", "wcag22aa"]).analyze()).violations).toEqual([]);
  const copied = await Promise.all([/For a web page/, /strips scripts/].map((label) => dialog.getByLabel(label).inputValue()));

  const notes = await startHost();
  await openNotes(page, notes, copied[1]);
  for (const figure of [page.frameLocator("iframe").locator("monte-lab"), page.locator("monte-lab")]) {
    await expect(figure).toHaveAttribute("data-fingerprint", fingerprint);
    await expect(figure.locator(".position")).toContainText("Step 37");
    await expect(figure.getByRole("heading", { name: "Trace" })).toBeVisible();
    await expect(figure.locator(".cm-content")).toContainText("sin(5*x)");
    await openNotes(page, host, copied[0]);
  }
  notes.close();
});

test("a mistake in an embed is explained in its place", async ({ page, host }) => {
  await openNotes(
    page,
    host,
    `${script(host.lab)}<monte-lab example="wigly-metropolis"></monte-lab><monte-lab>exp(-2x)</monte-lab>`,
  );
  await expect(page.locator("monte-lab").first()).toContainText("Did you mean wiggly-metropolis?");
  await page.locator("monte-lab").last().scrollIntoViewIfNeeded();
  await expect(page.locator("monte-lab").last().locator(".problem")).toContainText("Line 1");
});
