// Draws the shapes of one step on a canvas, part of the way through their appearance.
import { paintRaster } from "./raster.js";
import { traceSymbol } from "./symbols.js";
import { placeWord } from "./words.js";

/**
 * @import { Box } from "./box.js"
 * @import { Theme } from "./theme.js"
 * @import { Shape } from "./wire.js"
 * @import { Word } from "./words.js"
 * @typedef {[number, number]} Pixel
 */

/** @param {number[]} piece @param {Box} box */
export const pixels = (piece, box) =>
  Array.from({ length: piece.length >> 1 }, (_, i) => box.pixel(piece[2 * i], piece[2 * i + 1]));

/** @param {Pixel} a @param {Pixel} b */
const distance = (a, b) => Math.hypot(b[0] - a[0], b[1] - a[1]);

/** The first part of a line, by length. @param {Pixel[]} line @param {number} share @returns {Pixel[]} */
export function partOf(line, share) {
  if (share >= 1) return line;
  const lengths = line.slice(1).map((point, i) => distance(line[i], point));
  let left = share * lengths.reduce((total, length) => total + length, 0);
  for (const [i, length] of lengths.entries()) {
    if (left < length) {
      const [[x0, y0], [x1, y1], along] = [line[i], line[i + 1], left / length];
      return [...line.slice(0, i + 1), [x0 + (x1 - x0) * along, y0 + (y1 - y0) * along]];
    }
    left -= length;
  }
  return line;
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Shape} shape
 * @param {Box} box
 * @param {Theme} theme
 * @param {number} shown From 0 to 1. Lines and arrows grow; the rest fades in.
 * @param {Word[]} words Those already on the panel.
 */
export function paintShape(context, shape, box, theme, shown, words) {
  const k = theme.scale;
  const grows = (shape.form === "path" && !shape.fill) || shape.ends === "arrow";
  const lines = shape.pieces.map((piece) => partOf(pixels(piece, box), grows ? shown : 1));
  const fade = grows ? 1 : shown;
  box.clip(context, shape.form === "path" ? 1 : 7 * k, () => {
    context.fillStyle = context.strokeStyle = theme.colour(shape.colour);
    context.lineWidth = (shape.width ?? 1.3) * k;
    context.globalAlpha = fade * (shape.form === "raster" ? 1 : (shape.opacity ?? 1));
    context.setLineDash((shape.dash ?? []).map((length) => length * k));
    if (shape.form === "raster") paintRaster(context, shape, box, theme);
    else if (shape.form === "points") paintPoints(context, shape, lines[0], k);
    else if (shape.form === "text") paintWords(context, shape, lines[0], box, theme, words);
    else if (shape.form === "links") for (const [from, to] of lines) paintLink(context, from, to, shape.ends === "arrow", k);
    else paintPath(context, shape, lines, fade);
  });
}

/** @param {CanvasRenderingContext2D} context @param {Pixel[][]} lines */
function trace(context, lines) {
  context.beginPath();
  for (const line of lines) for (const [i, point] of line.entries()) context[i ? "lineTo" : "moveTo"](...point);
}

/** @param {CanvasRenderingContext2D} context @param {Shape} shape @param {Pixel[][]} lines @param {number} fade */
function paintPath(context, { width, fill }, lines, fade) {
  trace(context, lines);
  if (width) context.stroke();
  if (!fill) return;
  context.globalAlpha = fade * fill;
  context.fill();
}

/** @param {CanvasRenderingContext2D} context @param {Shape} shape @param {Pixel[]} points @param {number} k */
function paintPoints(context, { symbol, size = 6, sizes, hollow }, points, k) {
  for (const [i, [x, y]] of points.entries()) {
    traceSymbol(context, symbol, x, y, (sizes?.[i] ?? size) * k);
    if (hollow) context.stroke();
    else context.fill();
  }
}

/** @param {CanvasRenderingContext2D} context @param {Pixel} from @param {Pixel} to @param {boolean} arrow Or else capped. @param {number} k */
function paintLink(context, from, to, arrow, k) {
  const length = distance(from, to);
  if (!(length > 0.5)) return;
  const [dx, dy] = [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
  /** @param {Pixel} at @param {number} back @param {number} aside @returns {Pixel} */
  const near = ([x, y], back, aside) => [x - back * dx - aside * dy, y - back * dy + aside * dx];
  const head = arrow ? Math.min(length, 6 * k + 2 * context.lineWidth) : 0;
  trace(context, [[from, near(to, 0.9 * head, 0)]]);
  context.stroke();
  if (arrow) {
    trace(context, [[to, near(to, head, 0.4 * head), near(to, head, -0.4 * head)]]);
    context.fill();
    return;
  }
  context.save();
  context.setLineDash([]);
  trace(
    context,
    [from, to].map((end) => [near(end, 0, 4 * k), near(end, 0, -4 * k)]),
  );
  context.stroke();
  context.restore();
}

/** @param {CanvasRenderingContext2D} context @param {Shape} shape @param {Pixel[]} points @param {Box} box @param {Theme} theme @param {Word[]} words */
function paintWords(context, { texts = [], centred = false, plain }, points, box, theme, words) {
  Object.assign(context, { textAlign: "center", textBaseline: "middle", strokeStyle: theme.paper, lineWidth: 3.5 * theme.scale });
  for (const [i, point] of points.entries()) {
    if (!box.holds(...point)) continue;
    const { text, x, y, font } = placeWord(texts[i], point, centred, box, theme, words);
    context.font = font;
    if (!plain) context.strokeText(text, x, y);
    context.fillText(text, x, y);
  }
}
