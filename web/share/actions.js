// The Share, Embed and Export buttons, whose dialogs are fetched on first use, and the opening of a saved run.
import { fromRunFile, isRunFile } from "../api/run-file.js";
import { notify } from "../page/notices.js";
import { createDialog } from "../views/dialog.js";
import { button, fill, h } from "../views/dom.js";
import { describeError } from "../views/status.js";

/**
 * @import { LabError } from "../api/types.js"
 * @import { Page } from "../page/workbench.js"
 * @typedef {{ fillDialog: (page: Page, body: HTMLElement, stem: string) => unknown }} DialogModule
 */

/** @type {Record<string, () => Promise<DialogModule>>} */
const DIALOGS = {
  Share: () => import("./share-dialog.js"),
  Embed: () => import("./embed-dialog.js"),
  Export: () => import("./export-dialog.js"),
};

/** @param {Page} page */
export function createActions(page) {
  return Object.entries(DIALOGS).map(([title, load]) => {
    async function open() {
      const dialog = createDialog(title, `handout ${title.toLowerCase()}-dialog`);
      dialog.element.addEventListener("close", () => dialog.element.remove());
      dialog.open();
      try {
        await (await load()).fillDialog(page, dialog.body, page.store.spec.example ?? "run");
      } catch (error) {
        fill(dialog.body, h("p", { role: "alert" }, ...describeError(/** @type {LabError} */ (error))));
      }
    }
    return button(title, open, { "aria-haspopup": "dialog" });
  });
}

/** @param {Pick<Page, "lab" | "store" | "address">} page @param {File} file @returns {Promise<boolean>} Whether it was a saved run. */
export async function openSavedRun({ lab, store, address }, file) {
  if (!isRunFile(await file.slice(0, 200).text())) return false;
  try {
    store.load(await lab.unstable.expand(fromRunFile(await file.text())), { linked: true });
    address.arrived = true;
    for (const dialog of document.querySelectorAll("dialog")) dialog.close();
  } catch (error) {
    notify(describeError(/** @type {LabError} */ (error)), { topic: "link", level: "bad" });
  }
  return true;
}
