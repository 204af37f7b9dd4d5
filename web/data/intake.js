// The ways in which files and pasted tables reach the page.
import { button } from "../views/dom.js";

/** @import { Page } from "../page/workbench.js" */

/**
 * Listens for drops and pastes anywhere on the page.
 * @param {Pick<Page, "lab" | "store">} page
 * @param {(file: File) => Promise<boolean>} claim Takes a file that is no table, such as a saved run.
 * @returns {HTMLButtonElement} Opens the dialog with nothing in it.
 */
export function installIntake({ lab, store }, claim) {
  /** @type {Promise<import("./dialog.js").DataDialog> | undefined} */
  let dialog;
  /** @param {File[] | string} [given] */
  async function open(given) {
    if (Array.isArray(given) && given.length > 0 && (await claim(given[0]))) return;
    dialog ??= import("./dialog.js").then(({ DataDialog }) => new DataDialog(lab, store, open));
    (await dialog).open(given);
  }

  /** @param {DragEvent} event @param {boolean} hovering */
  function takesFiles(event, hovering) {
    if (!event.dataTransfer?.types.includes("Files")) return false;
    // Taken on the way down, or the editor would paste the file into the model.
    event.preventDefault();
    event.stopPropagation();
    document.body.classList.toggle("dropping", hovering);
    return true;
  }
  addEventListener("dragover", (event) => takesFiles(event, true), true);
  addEventListener("dragleave", (event) => takesFiles(event, false), true);
  addEventListener("drop", (event) => takesFiles(event, false) && open([...(event.dataTransfer?.files ?? [])]), true);
  addEventListener("paste", ({ target, clipboardData }) => {
    const text = clipboardData?.getData("text") ?? "";
    const typing = target instanceof Element && target.closest("input, textarea, [contenteditable], dialog");
    if (!typing && text.trim().includes("\n")) open(text);
  });
  return button("Add data…", () => open(), { class: "add-data" });
}
