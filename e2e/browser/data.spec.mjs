// The reader's own files: picked, dropped and pasted.
import { AxeBuilder } from "@axe-core/playwright";
import { expect, test } from "./lab.mjs";

async function drop(page, files) {
  const dataTransfer = await page.evaluateHandle((texts) => {
    const transfer = new DataTransfer();
    for (const [name, text] of Object.entries(texts)) transfer.items.add(new File([text], name));
    return transfer;
  }, files);
  await page.locator(".cm-content").dispatchEvent("drop", { dataTransfer });
}

test("a picked file is previewed, its doubt is settled, and a model uses it", async ({ lab, page }) => {
  const requests = [];
  page.on("request", (request) => requests.push(`${request.method()} ${request.url()}`));
  await lab.open();
  await lab.button("Add data…").click();
  const buffer = Buffer.from("\ufeffTrial\r\n\r\ny;<b>group</b>\r\n1,000;<img src=x>\r\n3,000;b\r\n", "utf16le");
  await page.getByLabel("Choose or drop a file").setInputFiles({ name: "trial.csv", mimeType: "text/csv", buffer });
  const dialog = page.getByRole("dialog", { name: "Add data" });
  await expect(dialog).toContainText("is ambiguous");
  await expect(dialog.getByRole("cell", { name: "1 <img src=x>" })).toBeVisible();
  expect(
    (await new AxeBuilder({ page }).options({ preload: false }).withTags(["wcag2a", "wcag2aa", "wcag22aa"]).analyze()).violations,
  ).toEqual([]);
  await dialog.getByLabel("Decimal mark").selectOption("point");
  await expect(dialog.getByRole("cell", { name: "3000" })).toBeVisible();
  await lab.button("Use as data").click();
  await lab.type("mu ~ Flat()\ny ~ Normal(mu, 1)");
  await lab.expectEstimate("mu", 2000);
  expect(requests.filter((request) => !request.startsWith("GET") || request.includes("workbook"))).toEqual([]);
});

test("a pasted table that is broken keeps its text and names the line", async ({ lab, page }) => {
  await lab.open();
  await lab.button("Add data…").click();
  await page.getByLabel("Or paste a table").fill("a,b\n1,2\n1,5,2\n3,4");
  await expect(page.getByRole("dialog")).toContainText("Line 3 has 3 values");
  await expect(page.getByLabel("Or paste a table")).toHaveValue(/1,5,2/);
});

test("dropped CmdStan files are diagnosed, and the run is left alone", async ({ lab, page }) => {
  const fingerprint = await lab.open();
  const chain = (centre) =>
    `# stan\nlp__,theta.1\n${Array.from({ length: 200 }, (_, i) => `-1,${centre + Math.sin(i * i)}`).join("\n")}\n`;
  await drop(page, { "one.csv": chain(0), "two.csv": chain(5) });
  await lab.button("Diagnose as draws").click();
  const dialog = page.getByRole("dialog", { name: "Diagnostics" });
  await expect(dialog).toContainText("2 chains of 200 draws");
  await expect(dialog).toContainText("The chains disagree about theta[1]");
  await expect(dialog.locator("canvas").first()).toBeVisible();
  await page.keyboard.press("Escape");
  expect(await lab.computed()).toBe(fingerprint);
});
