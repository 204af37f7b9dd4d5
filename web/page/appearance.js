// Light or dark, and the presentation mode of large type and one figure.
import { keep, recall } from "./storage.js";

const root = document.documentElement;
const systemDark = matchMedia("(prefers-color-scheme: dark)");

export class Appearance {
  /** Figures must then measure and colour themselves again. */
  onChange = () => {};

  constructor() {
    const theme = recall("theme");
    if (theme === "light" || theme === "dark") root.dataset.theme = theme;
  }

  get presenting() {
    return root.classList.contains("presenting");
  }

  /** Choosing what the system prefers goes back to following the system. */
  toggleTheme() {
    const system = systemDark.matches ? "dark" : "light";
    const next = (root.dataset.theme ?? system) === "dark" ? "light" : "dark";
    if (next === system) delete root.dataset.theme;
    else root.dataset.theme = next;
    keep("theme", root.dataset.theme ?? null);
    this.onChange();
  }

  /** @param {boolean} [on] */
  present(on = !this.presenting) {
    if (on === this.presenting) return;
    root.classList.toggle("presenting", on);
    scrollTo(0, 0);
    this.onChange();
  }
}
