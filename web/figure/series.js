// Fits the engine's series to the page: its theme, a turned cloud, and quick images in place of crowds of points.
import { DotSheet, inkOf, stampOf } from "./dots.js";
import { newCanvas, paintRaster } from "./raster.js";
import { contextOf } from "./theme.js";

/**
 * @import { Box } from "./box.js"
 * @import { Theme } from "./theme.js"
 * @import { Shape } from "./wire.js"
 * @typedef {Record<string, any>} Series
 */

/** More points than this are too many to point at, and slow to draw one by one. */
const CROWD = 300;

/** @param {Series} series */
export const isCrowd = (series) => series.type === "scatter" && series.data.length > CROWD;

/** How much smaller a crowd of points is drawn in a small panel. @param {Box} box @param {Theme} theme */
export const snugness = ({ width, height }, theme) =>
  Math.max(0.55, Math.min(1, (Math.sqrt(width * height) / theme.scale / 420) ** 0.6));

/** @param {Series} series @param {Box} box @param {Theme} theme @returns {Series} */
export function restyle(series, box, theme) {
  const out = { ...series };
  /** @type {(size: any) => any} */
  const scaled = (size) => (Array.isArray(size) ? size.map(scaled) : typeof size === "number" ? size * theme.scale : size);
  for (const part of ["lineStyle", "areaStyle", "itemStyle"]) {
    if (!series[part]) continue;
    const entries = Object.entries(series[part]);
    out[part] = Object.fromEntries(
      entries.map(([name, value]) => [
        name,
        /color/i.test(name) ? theme.colour(value) : name === "opacity" ? value : scaled(value),
      ]),
    );
  }
  if (series.symbolSize) out.symbolSize = scaled(series.symbolSize);
  if (isCrowd(series)) out.symbolSize *= snugness(box, theme);
  if (series.type === "line") out.emphasis = { disabled: true };
  return out;
}

/**
 * Projects a series whose points carry three coordinates, as the engine does for its first view.
 * @param {Series} series
 * @param {number[]} view Yaw and pitch.
 * @returns {Series}
 */
export function turn(series, [yaw, pitch]) {
  const [cosYaw, sinYaw, cosPitch, sinPitch] = [Math.cos(yaw), Math.sin(yaw), Math.cos(pitch), Math.sin(pitch)];
  /** @param {number[]} point */
  const project = ([, , x, y, z]) =>
    x === undefined ? [null, null] : [x * cosYaw - y * sinYaw, z * cosPitch + (x * sinYaw + y * cosYaw) * sinPitch];
  return {
    ...series,
    data: series.data.map((/** @type {any} */ item) => (item.value ? { ...item, value: project(item.value) } : project(item))),
  };
}

/** @param {Series} series Already restyled. @param {Box} box @param {Theme} theme @param {number} ratio Device pixels to one. */
export function crowdImage({ data, symbol, symbolSize, itemStyle, z }, box, theme, ratio) {
  const slack = 4;
  const [left, top, width, height] = [box.left - slack, box.top - slack, box.width + 2 * slack, box.height + 2 * slack];
  const image = newCanvas(width * ratio, height * ratio);
  const sheet = new DotSheet(image);
  const [name, hollow] = [symbol.startsWith("path:") ? "cross" : symbol, !!itemStyle.borderColor];
  const ink = inkOf(stampOf(name, symbolSize * ratio, hollow), itemStyle.borderColor ?? itemStyle.color, itemStyle.opacity);
  for (const item of data) {
    if (item.symbolSize) ink.stamp = stampOf(name, item.symbolSize * theme.scale * snugness(box, theme) * ratio, hollow);
    const [across, down] = place(box, item.value ?? item);
    sheet.put((across - left) * ratio, (down - top) * ratio, ink);
  }
  sheet.flush();
  return { type: "image", z, style: { image, x: left, y: top, width, height } };
}

/** The pixel of a point of a series, which the engine has already turned if its panel is. @param {Box} box @param {number[]} point */
export const place = (box, [x, y]) => (box.panel.turned ? box.pixel(y, x) : box.pixel(x, y));

/** @param {Shape} shape @param {Box} box @param {Theme} theme @param {number} ratio @param {boolean} asText For SVG. */
export function rasterImage(shape, box, theme, ratio, asText) {
  const { left, top, width, height } = box;
  const canvas = newCanvas(width * ratio, height * ratio);
  const context = contextOf(canvas);
  context.scale(canvas.width / width, canvas.height / height);
  context.translate(-left, -top);
  paintRaster(context, shape, box, theme);
  return { type: "image", z: -1, style: { image: asText ? canvas.toDataURL() : canvas, x: left, y: top, width, height } };
}
