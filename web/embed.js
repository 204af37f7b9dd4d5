// Defines <monte-lab>. It loads nothing more until a figure comes near the screen.
import { defineElement } from "./embed/element.js";

defineElement({
  labURL: new URL(".", import.meta.url).href,
  startLab: async () => (await import("./api/montelab.js")).createLab(),
  readStyles: async () => (await fetch(new URL("embed.css", import.meta.url))).text(),
});
