// Turns the bytes of a shaded field or a table of cells into an image of its panel.
import { channels, contextOf } from "./theme.js";

/**
 * @import { Box } from "./box.js"
 * @import { Theme } from "./theme.js"
 * @import { Shape } from "./wire.js"
 */

/** @param {string} base64 */
export function decode(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** @param {number} width @param {number} height */
export const newCanvas = (width, height) =>
  Object.assign(document.createElement("canvas"), {
    width: Math.max(1, Math.round(width)),
    height: Math.max(1, Math.round(height)),
  });

/**
 * A pixel for each cell.
 * @param {Uint8Array} cells
 * @param {number} cols
 * @param {number} rows
 * @param {number[][]} tones Red, green, blue and alpha for each value.
 */
export function pixelsOf(cells, cols, rows, tones) {
  const canvas = newCanvas(cols, rows);
  const image = new ImageData(canvas.width, canvas.height);
  const palette = new Uint32Array(new Uint8ClampedArray(tones.flat()).buffer);
  const pixels = new Uint32Array(image.data.buffer);
  for (let i = 0; i < pixels.length; i++) pixels[i] = palette[cells[i]];
  contextOf(canvas).putImageData(image, 0, 0);
  return canvas;
}

/**
 * Stretches an image between two corners: the centres of its corner pixels if it is smooth, or else their edges.
 * @param {CanvasRenderingContext2D} context
 * @param {HTMLCanvasElement} image
 * @param {Box} box
 * @param {number[]} corners x0, y0, x1, y1
 * @param {boolean} smooth
 */
export function stretch(context, image, box, [x0, y0, x1, y1], smooth) {
  const [[left, top], [right, bottom]] = [box.pixel(x0, y0), box.pixel(x1, y1)];
  const inset = smooth && image.width > 1 && image.height > 1 ? 0.5 : 0;
  box.clip(context, 0, () => {
    context.imageSmoothingEnabled = smooth;
    context.translate(left, top);
    context.scale(right - left, bottom - top);
    context.drawImage(image, inset, inset, image.width - 2 * inset, image.height - 2 * inset, 0, 0, 1, 1);
  });
}

/** @param {CanvasRenderingContext2D} context @param {Shape} shape @param {Box} box @param {Theme} theme */
export function paintRaster(context, { raster, pieces, opacity = 1 }, box, theme) {
  if (!raster) return;
  const levels = Math.floor(256 / raster.colours.length);
  const tones = raster.colours.flatMap((colour) => {
    const rgb = channels(theme.colour(colour)).slice(0, 3);
    return Array.from({ length: levels }, (_, level) => [...rgb, (255 * opacity * level) / (levels - 1)]);
  });
  stretch(context, pixelsOf(decode(raster.bytes), raster.cols, raster.rows, tones), box, pieces[0], !!raster.smooth);
}
