// The outlines of point symbols, shared by canvas and SVG.

/** Corners in a square from -1 to 1. Anything else is a circle. @type {Record<string, number[][]>} */
const CORNERS = {
  rect: [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ],
  diamond: [
    [0, -1],
    [1, 0],
    [0, 1],
    [-1, 0],
  ],
  triangle: [
    [0, -1],
    [1, 1],
    [-1, 1],
  ],
  cross: [
    [-1, -0.6],
    [-0.6, -1],
    [0, -0.4],
    [0.6, -1],
    [1, -0.6],
    [0.4, 0],
    [1, 0.6],
    [0.6, 1],
    [0, 0.4],
    [-0.6, 1],
    [-1, 0.6],
    [-0.4, 0],
  ],
};

/** @param {string | undefined} symbol @param {number} x @param {number} y @param {number} size */
export const corners = (symbol, x, y, size) =>
  CORNERS[symbol ?? ""]?.map(([dx, dy]) => [x + (dx * size) / 2, y + (dy * size) / 2]);

/** Starts a path with a symbol's outline. @param {CanvasRenderingContext2D} context @param {string | undefined} symbol @param {number} x @param {number} y @param {number} size */
export function traceSymbol(context, symbol, x, y, size) {
  const points = corners(symbol, x, y, size);
  context.beginPath();
  if (points) for (const [px, py] of points) context.lineTo(px, py);
  else context.arc(x, y, size / 2, 0, 2 * Math.PI);
  context.closePath();
}
