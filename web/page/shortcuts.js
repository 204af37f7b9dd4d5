// Keyboard shortcuts, and the sheet that lists them.
import { createDialog } from "../views/dialog.js";
import { h } from "../views/dom.js";
import { keep, recall } from "./storage.js";

/** @typedef {{ keys: Record<string, () => unknown>, does: string }} Shortcut Keys are named as `KeyboardEvent.key` has them. */

const NAMES = /** @type {Record<string, string>} */ ({ " ": "Space", ArrowLeft: "←", ArrowRight: "→", Escape: "Esc" });
const MODIFIER = /Mac|iPhone|iPad/.test(navigator.platform) ? "⌘" : "Ctrl";

/** Whether the focused element has its own use for the key. @param {Element} target @param {string} key */
function claims(target, key) {
  if (target.matches("input[type=range], input[type=checkbox]")) return key === " " || key.startsWith("Arrow");
  if (target.matches("input, textarea, select, [contenteditable]")) return true;
  if (target.matches(".scroller")) return key.startsWith("Arrow");
  return key === " " && target.matches("button, summary");
}

/** @param {string[]} keys @param {string} does */
const row = (keys, does) => h("div", {}, h("dt", {}, ...keys.map((key) => h("kbd", {}, NAMES[key] ?? key))), h("dd", {}, does));

/** @param {Shortcut[]} shortcuts @param {{ undo: () => void, redo: () => void }} history @returns {() => void} Opens the sheet. */
export function installShortcuts(shortcuts, history) {
  const enabled = h("input", { type: "checkbox", onchange: ({ target }) => keep("shortcuts", target.checked) });
  enabled.checked = recall("shortcuts") !== false;
  const sheet = createDialog("Help and shortcuts", "help-sheet");
  /** @type {Shortcut[]} */
  const all = [...shortcuts, { keys: { "?": sheet.open }, does: "This sheet" }];
  const actions = new Map(all.flatMap(({ keys }) => Object.entries(keys)));
  sheet.body.append(
    h(
      "p",
      {},
      "Type a density or a model, and it runs at once. The address of the page always replays the run on show. There is more in the ",
      h("a", { href: "docs/guide.html" }, "guide"),
      " and the ",
      h("a", { href: "docs/language.html" }, "language reference"),
      ".",
    ),
    h(
      "dl",
      { class: "shortcuts" },
      ...all.map(({ keys, does }) => row(Object.keys(keys), does)),
      row([`${MODIFIER} Z`], "Undo; with Shift, redo"),
      row(["Ctrl Space"], "Complete a name in the model"),
    ),
    h("label", { class: "check" }, enabled, "Use single-key shortcuts"),
  );

  addEventListener("keydown", (event) => {
    const [target] = event.composedPath();
    if (event.defaultPrevented || !(target instanceof Element) || document.querySelector("dialog[open]")) return;
    const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
    const command = (event.ctrlKey || event.metaKey) && !event.altKey;
    let action;
    if (command && key === "z") action = event.shiftKey ? history.redo : history.undo;
    else if (command && key === "y" && event.ctrlKey) action = history.redo;
    else if (!command && !event.altKey && (enabled.checked || key === "Escape") && !claims(target, key))
      action = actions.get(key);
    if (!action) return;
    event.preventDefault();
    action();
  });
  return sheet.open;
}
