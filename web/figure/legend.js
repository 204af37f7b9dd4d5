// The legend: rows of keys above the panels, so that it never hides data.
import { corners } from "./symbols.js";
import { font, measure, shorten, TYPE } from "./theme.js";

/**
 * @import { Theme } from "./theme.js"
 * @import { Key } from "./wire.js"
 * @typedef {Key & { x: number, y: number, swatch: number }} PlacedKey
 */

const [ROW, GAP, SPACE] = [19, 6, 16];

/** @param {Key[]} keys @param {Theme} theme @param {number} width */
export function placeKeys(keys, theme, width) {
  const [k, keyFont] = [theme.scale, font(theme, TYPE.note)];
  /** @type {{ keys: PlacedKey[], width: number }[]} */
  const rows = [];
  for (const key of keys) {
    const swatch = (key.shapes.every(({ form }) => form === "points") ? 10 : key.shapes.at(-1)?.fill ? 14 : 24) * k;
    const label = shorten(key.label, keyFont, width - swatch - 2 * GAP * k);
    const length = swatch + GAP * k + measure(label, keyFont);
    let row = rows.at(-1);
    if (!row || row.width + length > width - 4) {
      row = { keys: [], width: 0 };
      rows.push(row);
    }
    row.keys.push({ ...key, label, swatch, x: row.width, y: (rows.length - 0.5) * ROW * k + 1 });
    row.width += length + SPACE * k;
  }
  const centred = rows.flatMap((row) => row.keys.map((key) => ({ ...key, x: key.x + (width - row.width + SPACE * k) / 2 })));
  return { keys: centred, height: rows.length && Math.round((rows.length * ROW + 4) * k) };
}

/** Elements for the graphic component of ECharts. @param {PlacedKey} key @param {Theme} theme @returns {object[]} */
export function drawKey({ label, shapes, x, y, swatch }, theme) {
  const k = theme.scale;
  const samples = shapes.flatMap((shape) => {
    const colour = theme.colour(shape.colour);
    if (shape.form === "points") {
      const [middle, size] = [x + swatch / 2, 8 * k];
      const points = corners(shape.symbol, middle, y, size);
      const style = shape.hollow ? { fill: "none", stroke: colour, lineWidth: 1.3 * k } : { fill: colour };
      return points
        ? { type: "polygon", shape: { points }, style }
        : { type: "circle", shape: { cx: middle, cy: y, r: size / 2 }, style };
    }
    const strokeOpacity = Math.max(shape.fill ? 0.5 : 0.85, shape.opacity ?? 1);
    const line = {
      stroke: colour,
      lineWidth: Math.max(shape.fill ? 0 : 1.5, shape.width ?? 0) * k,
      lineDash: shape.dash?.map((length) => length * k),
      strokeOpacity,
    };
    if (shape.fill) {
      return {
        type: "rect",
        shape: { x, y: y - 5 * k, width: swatch, height: 10 * k },
        style: { ...line, fill: colour, fillOpacity: shape.fill },
      };
    }
    const end = x + swatch;
    /** @type {object[]} */
    const parts = [{ type: "line", shape: { x1: x, y1: y, x2: end, y2: y }, style: line }];
    const head = [
      [end + k, y],
      [end - 6 * k, y - 3.5 * k],
      [end - 6 * k, y + 3.5 * k],
    ];
    if (shape.ends === "arrow") parts.push({ type: "polygon", shape: { points: head }, style: { fill: colour } });
    return parts;
  });
  const style = { text: label, font: font(theme, TYPE.note), fill: theme.ink, verticalAlign: "middle" };
  return [...samples, { type: "text", x: x + swatch + GAP * k, y, style }];
}
