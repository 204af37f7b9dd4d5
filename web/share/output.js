// Handing text and files to the reader.
import { button, h } from "../views/dom.js";

/** @param {string} text */
export const escapeHTML = (text) =>
  text.replace(/[&<>"]/g, (mark) => `&${{ "&": "amp", "<": "lt", ">": "gt", '"': "quot" }[mark]};`);

/** @param {string} name @param {Blob | string} content */
export function download(name, content) {
  const href = URL.createObjectURL(content instanceof Blob ? content : new Blob([content]));
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** A box of text with a button that copies it. @param {string} label @param {string} action @param {number} rows */
export function copyBox(label, action, rows) {
  const box = h("textarea", { readonly: true, rows, spellcheck: "false", onfocus: ({ target }) => target.select() });
  const said = h("span", { role: "status" });
  async function copy() {
    try {
      // Safari allows this only in the click itself, and no browser does on a page served without TLS.
      await navigator.clipboard.writeText(box.value);
      said.textContent = "Copied.";
    } catch {
      box.focus();
      said.textContent = "The browser would not copy it. It is selected: press Ctrl+C.";
    }
  }
  return {
    element: h(
      "div",
      { class: "copy-box" },
      h("label", {}, label, box),
      h("div", { class: "dialog-actions" }, button(action, copy, { class: "primary" }), said),
    ),
    /** @param {string} text */
    show(text) {
      box.value = text;
      said.textContent = "";
    },
  };
}
