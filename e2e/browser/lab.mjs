// The page as the tests see it. Any test fails if the page logs an error, which includes a breach of its security policy.
import { test as base, expect } from "@playwright/test";

export { expect };

export class LabPage {
  /** @param {import("@playwright/test").Page} page */
  constructor(page) {
    this.page = page;
    this.main = page.locator("main");
    this.editor = page.locator(".cm-content");
    this.title = page.getByRole("heading", { level: 1 });
    this.sentence = page.locator(".sentence");
    this.position = page.locator(".position");
    this.stage = page.locator(".stage");
  }

  /** @param {string} [fragment] */
  async open(fragment = "") {
    await this.page.goto(`${process.env.LAB_URL}${fragment}`);
    await expect(this.editor).toBeVisible();
    return this.computed();
  }

  /** Waits for the run, and gives its fingerprint. */
  async computed() {
    await expect(this.main).toHaveAttribute("data-fingerprint", /./);
    return String(await this.main.getAttribute("data-fingerprint"));
  }

  /** Replaces the model, as a paste does. @param {string} text */
  async type(text) {
    await this.editor.click();
    await this.page.keyboard.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(text);
    await expect(this.editor).toContainText(text.split("\n")[0]);
  }

  /** @param {string | RegExp} name */
  button = (name) => this.page.getByRole("button", { name, exact: true });

  /** The control for a path into the spec. @param {string} path */
  field = (path) => this.page.locator(`[data-field="${path}"]`).locator("input:not([type=range]), textarea, select").first();

  /** A row of the summary, once exact values are in; NaN where there is none. @param {string} name */
  async estimate(name) {
    await this.computed();
    const row = this.page.locator(".estimates tr", { has: this.page.getByRole("rowheader", { name, exact: true }) });
    await expect(row.locator(".exact")).not.toHaveText("…");
    const read = (/** @type {string} */ text) => Number(text.replace("−", "-").replaceAll(",", ""));
    const [mean, error] = (await row.locator(".estimate").innerText()).split("±").map(read);
    return { mean, error, exact: read(await row.locator(".exact").innerText()) };
  }

  /** The estimate is within 4.5 of its own errors of the truth. @param {string} name @param {number} truth */
  async expectEstimate(name, truth) {
    const found = await this.estimate(name);
    expect(Math.abs(found.mean - truth), `${name} is ${found.mean} ± ${found.error}`).toBeLessThan(4.5 * found.error);
    return found;
  }

  /** How many pixels of the main figure are of a colour of the light palette, at any strength. @param {string} hex */
  pixelsOf(hex) {
    return this.stage.evaluate((stage, hex) => {
      const wanted = [1, 3, 5].map((at) => Number.parseInt(hex.slice(at, at + 2), 16));
      let count = 0;
      for (const canvas of stage.querySelectorAll("canvas")) {
        if (!canvas.checkVisibility() || canvas.width === 0) continue;
        const data = canvas.getContext("2d")?.getImageData(0, 0, canvas.width, canvas.height).data ?? [];
        for (let i = 0; i < data.length; i += 4) {
          if (data[i + 3] > 40 && wanted.every((value, k) => Math.abs(data[i + k] - value) < 12)) count++;
        }
      }
      return count;
    }, hex);
  }
}

/** @type {import("@playwright/test").Fixtures<{ lab: LabPage, errors: string[] }, {}, import("@playwright/test").PlaywrightTestArgs>} */
const fixtures = {
  async errors({ context }, use) {
    /** @type {string[]} */
    const errors = [];
    context.on("console", (message) => message.type() === "error" && errors.push(`${message.text()} ${message.location().url}`));
    context.on("weberror", (event) => errors.push(String(event.error().stack)));
    await use(errors);
  },
  async lab({ page, errors }, use) {
    await use(new LabPage(page));
    expect(errors).toEqual([]);
  },
};

export const test = base.extend(fixtures);
