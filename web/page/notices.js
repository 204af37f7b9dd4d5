// Messages that belong to no one control.
import { h, iconButton } from "../views/dom.js";
import { slot } from "./slots.js";

/**
 * Shows a message until it is dismissed, or replaced by another on the same topic.
 * @param {import("../views/dom.js").Child | import("../views/dom.js").Child[]} message
 * @param {{ topic?: string, level?: "caution" | "bad" }} [options]
 */
export function notify(message, { topic = "general", level = "caution" } = {}) {
  withdraw(topic);
  const close = iconButton("close", "Dismiss", () => withdraw(topic));
  slot("notices").append(h("div", { class: `notice ${level}`, "data-topic": topic }, h("p", {}, ...[message].flat()), close));
}

/** @param {string} topic */
export const withdraw = (topic) => slot("notices").querySelector(`[data-topic="${topic}"]`)?.remove();
