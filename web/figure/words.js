// Words on a panel: kept inside it, and clear of each other.
import { font, measure, shorten, TYPE } from "./theme.js";

/**
 * @import { Box } from "./box.js"
 * @import { Theme } from "./theme.js"
 * @typedef {{ text: string, x: number, y: number, width: number, font: string }} Word Placed by its centre.
 */

/**
 * @param {string} text
 * @param {number[]} at In pixels.
 * @param {boolean} centred On the point, rather than above it.
 * @param {Box} box
 * @param {Theme} theme
 * @param {Word[]} taken The panel's earlier words, to which this one is added.
 */
export function placeWord(text, [x, y], centred, box, theme, taken) {
  const wordFont = font(theme, centred && box.width < 320 * theme.scale ? TYPE.note - 1 : TYPE.note);
  const shown = shorten(text, wordFont, box.width);
  const word = { text: shown, x, y, width: measure(shown, wordFont), font: wordFont };
  if (!centred) {
    const line = 15 * theme.scale;
    word.x = Math.max(box.left + word.width / 2 + 3, Math.min(box.left + box.width - word.width / 2, x));
    const free = (/** @type {number} */ down) =>
      down >= box.top + line / 4 &&
      down <= box.top + box.height - line / 2 &&
      taken.every(
        (other) => Math.abs(other.y - down) >= line - 1 || Math.abs(other.x - word.x) > (other.width + word.width) / 2 + 2,
      );
    word.y = [-0.8, 0.8, -1.8, 1.8, -2.8, 2.8].map((lines) => y + lines * line).find(free) ?? y - 0.8 * line;
  }
  taken.push(word);
  return word;
}
