// A modal dialog with a title and a close button. The browser holds the focus in it, and gives it back.
import { h, iconButton, uniqueId } from "./dom.js";

/** @param {string} title @param {string} className */
export function createDialog(title, className) {
  const id = uniqueId();
  /** @type {() => void} */
  const close = () => element.close();
  const head = h("div", { class: "dialog-head" }, h("h2", { id }, title), iconButton("close", "Close", close));
  const body = h("div", { class: "dialog-body" });
  const element = h("dialog", { class: className, "aria-labelledby": id }, head, body);
  // The dialog has no padding, so only a press on its backdrop lands on the element itself.
  element.addEventListener("pointerdown", (event) => event.target === element && close());
  document.body.append(element);
  return { element, head, body, close, open: () => element.showModal() };
}
