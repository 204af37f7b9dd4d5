// TeX as MathML. The typesetter is large, so it is fetched on first use.
import { fill, h } from "./dom.js";

const SMALLEST_SCALE = 0.7;

/** @param {string} tex @returns {Promise<HTMLElement>} */
export async function typeset(tex) {
  const line = h("div", { class: "math" });
  try {
    const { default: temml } = await import("temml");
    temml.render(`\\displaystyle ${tex}`, line, { throwOnError: true, wrap: "tex" });
  } catch {
    return fill(line, h("code", {}, tex));
  }
  // Single letters are set in the italic of the text, since few devices have a good mathematical font.
  for (const letter of line.querySelectorAll("mi:not([mathvariant])")) {
    if (/^[A-Za-zα-ωϑϕϵ]$/.test(letter.textContent ?? "")) letter.classList.add("letter");
  }
  return line;
}

/** Gives a function that shows lines of TeX in `element`, the latest call winning. @param {HTMLElement} element */
export function mathLines(element) {
  let latest = 0;
  return async (/** @type {string[]} */ lines) => {
    const turn = ++latest;
    const nodes = await Promise.all(lines.map(typeset));
    if (turn !== latest) return;
    fill(element, ...nodes);
    // A line that is a little too long is set smaller; a far longer one scrolls.
    const scales = nodes.map((line) => element.clientWidth / line.scrollWidth);
    for (const [i, scale] of scales.entries()) {
      if (scale < 1) nodes[i].style.setProperty("--fit", String(Math.max(SMALLEST_SCALE, 0.97 * scale)));
    }
  };
}
