// Places a figure's panels in the room at hand, with margins measured from their labels.
import { Box } from "./box.js";
import { placeKeys } from "./legend.js";
import { font, measure, shorten, TYPE } from "./theme.js";
import { chooseTicks } from "./ticks.js";

/**
 * @import { Theme } from "./theme.js"
 * @import { Panel, Plan } from "./wire.js"
 * @typedef {{ width: number, height: number, boxes: Box[], keys: import("./legend.js").PlacedKey[] }} Layout
 */

/** Lengths in pixels, before scaling. */
const [TICK_ROOM, LABEL_ROOM, TITLE_ROOM, EDGE, GUTTER, NARROWEST] = [22, 20, 22, 8, 14, 250];

/** @param {number[]} values */
const sum = (values) => values.reduce((total, value) => total + value, 0);
/** @param {number} value @param {number} low @param {number} high */
const clamp = (value, low, high) => Math.max(low, Math.min(high, value));
/** @param {Panel} panel */
const aspect = ({ x, y }) => (y.max - y.min) / (x.max - x.min);
/** @param {number} total @param {number[]} weights */
const share = (total, weights) => weights.map((weight) => Math.max(1, (total * weight) / sum(weights)));

/**
 * @param {Plan} plan
 * @param {Theme} theme
 * @param {number} width
 * @param {number} [height] Left out, the panels decide.
 * @returns {Layout}
 */
export function layOut(plan, theme, width, height) {
  const legend = placeKeys(plan.keys ?? [], theme, width);
  const boxes = plan.panels.map((panel) => new Box(panel));
  const room = { width, height: height && height - legend.height };
  const used = boxes.length === 0 ? 0 : (plan.joint ? placeJoint : placeGrid)(boxes, plan, theme, room);
  for (const box of boxes) {
    const [right, bottom] = [Math.round(box.left + box.width), Math.round(box.top + box.height + legend.height)];
    [box.left, box.top] = [Math.round(box.left), Math.round(box.top + legend.height)];
    [box.width, box.height] = [Math.max(1, right - box.left), Math.max(1, bottom - box.top)];
    tickAcross(box, theme, width);
  }
  return { width, height: height ?? Math.ceil(used + legend.height), boxes, keys: legend.keys };
}

/** @typedef {{ width: number, height?: number }} Room */

/** @param {Box[]} boxes @param {Plan} _plan @param {Theme} theme @param {Room} room @returns {number} The height used. */
function placeJoint([main, top, right], _plan, theme, room) {
  const k = theme.scale;
  [main.xLabel, main.yLabel] = [main.panel.x.label ?? "", main.panel.y.label ?? ""];
  const height = room.height ?? clamp(0.8 * room.width, 280 * k, 520 * k);
  const [margin, gap] = [clamp(0.14 * Math.min(room.width, height), 34, 84 * k), 5 * k];
  main.top = EDGE * k + margin + gap;
  main.height = height - main.top - roomBelow(main, theme, room.width);
  main.left = roomBeside(main, theme, room.width);
  main.width = room.width - main.left - margin - gap - 2;
  if (main.panel.equal) square(main);
  Object.assign(top, { left: main.left, width: main.width, top: main.top - gap - margin, height: margin });
  Object.assign(right, { left: main.left + main.width + gap, width: margin, top: main.top, height: main.height });
  return height;
}

/** @param {Plan} plan @param {number} scale @param {Room} room */
function countColumns({ panels, columns }, scale, { width, height }) {
  const n = panels.length;
  const cramped =
    columns === n && n <= 3 && width / n < (height ? 0.75 : 0.96) * NARROWEST * scale && (!height || height > 0.9 * width);
  if (columns) return cramped ? 1 : Math.min(columns, n);
  const narrowest = (n > 4 || panels.every((panel) => panel.y.hidden) ? 0.66 : 1) * NARROWEST * scale;
  const wanted = height
    ? Math.round(Math.sqrt((n * width) / height / 1.4))
    : Math.min(n === 4 && width < 1100 ? 2 : 4, width / narrowest);
  const most = clamp(Math.floor(wanted), 1, n);
  return Math.ceil(n / Math.ceil(n / most));
}

/** @param {Box[]} boxes @param {Plan} plan @param {Theme} theme @param {Room} room @returns {number} The height used. */
function placeGrid(boxes, plan, theme, room) {
  const k = theme.scale;
  const count = countColumns(plan, k, room);
  const columns = Array.from({ length: count }, (_, col) => boxes.filter((_, i) => i % count === col));
  const rows = Array.from({ length: Math.ceil(boxes.length / count) }, (_, row) => boxes.slice(row * count, (row + 1) * count));
  boxes.forEach((box, i) => {
    const { x, y } = box.panel;
    // A label is written once for a column or row of panels that share it.
    box.xLabel = x.hidden || boxes[i + count]?.panel.x.label === x.label ? "" : (x.label ?? "");
    box.yLabel = y.hidden || (i % count > 0 && boxes[i - 1].panel.y.label === y.label) ? "" : (y.label ?? "");
  });
  const widths = plan.widths?.length === count ? plan.widths : columns.map(() => 1);
  const cells = share(room.width, widths);
  /** @template T @param {T[]} items @param {(item: T, i: number) => number} size */
  const most = (items, size) => Math.max(...items.map(size));

  const above = rows.map((row) => most(row, (box) => (box.panel.title ? TITLE_ROOM + 2 : EDGE) * k));
  const below = rows.map((row) => most(row, (box, col) => roomBelow(box, theme, cells[col])));
  const natural = rows.map((row) => most(row, (box, col) => naturalHeight(box.panel, cells[col], rows.length, k)));
  const margins = sum(above) + sum(below);
  const stacked = count === 1 && plan.widths?.length === rows.length ? plan.widths : natural;
  const heights = share(
    room.height ? room.height - margins : sum(natural),
    plan.heights?.length === rows.length ? plan.heights : stacked,
  );
  let top = 0;
  rows.forEach((row, r) => {
    for (const box of row) [box.top, box.height] = [top + above[r], heights[r]];
    top += above[r] + heights[r] + below[r];
  });

  const beside = columns.map((column, col) => most(column, (box) => roomBeside(box, theme, cells[col])));
  const after = columns.map((column) => most(column, (box) => (box.panel.x.hidden ? EDGE / 2 : GUTTER) * k));
  const plots = share(room.width - sum(beside) - sum(after), widths);
  let left = 0;
  columns.forEach((column, col) => {
    for (const box of column) {
      [box.left, box.width] = [left + beside[col], plots[col]];
      if (box.panel.equal && box.panel.x.hidden && box.panel.y.hidden)
        [box.left, box.width] = [left, beside[col] + plots[col] + after[col]];
      if (box.panel.equal) square(box);
      else box.yLabelGap = beside[col] - (LABEL_ROOM / 2 - 1) * k;
    }
    left += beside[col] + plots[col] + after[col];
  });
  return top;
}

/** @param {Panel} panel @param {number} cell The width of its column. @param {number} rows @param {number} k */
function naturalHeight(panel, cell, rows, k) {
  const width = cell - (panel.equal && panel.y.hidden ? EDGE : 50) * k;
  if (panel.equal) return clamp(width * aspect(panel), 60, (rows > 1 ? 310 : 420) * k);
  if (panel.y.categories) return clamp(panel.y.categories.length * (panel.x.categories ? 36 : 22), 60, 640) * k;
  return rows > 1 ? clamp(0.4 * width, Math.min(width, 110 * k), 150 * k) : clamp(0.55 * width, 170 * k, 340 * k);
}

/** Shrinks a box about its centre until a unit is as long on both axes. @param {Box} box */
function square(box) {
  const width = Math.min(box.width, box.height / aspect(box.panel));
  const height = width * aspect(box.panel);
  Object.assign(box, { left: box.left + (box.width - width) / 2, top: box.top + (box.height - height) / 2, width, height });
}

/** @param {string[]} texts @param {Theme} theme */
const widest = (texts, theme) => texts.reduce((most, text) => Math.max(most, measure(text, font(theme, TYPE.tick))), 0);

/** The longest that a sloping name may be. */
const SLOPED = 90;

/** @param {Box} box @param {Theme} theme @param {number} cell */
function roomBelow(box, theme, cell) {
  const k = theme.scale;
  const { hidden, categories } = box.panel.x;
  if (hidden) return EDGE * k;
  const longest = widest(categories ?? [], theme);
  box.sloped = !!categories && longest > 26 * k && (longest + 6) * categories.length > cell - 80 * k;
  const ticks = TICK_ROOM * k + (box.sloped ? 0.7 * Math.min(longest, SLOPED * k) : 0);
  box.xLabelGap = ticks + (LABEL_ROOM / 2) * k;
  return ticks + (box.xLabel ? LABEL_ROOM + 2 : 2) * k;
}

/** Chooses the ticks of y, and gives the room that they and the label need. @param {Box} box @param {Theme} theme @param {number} cell */
function roomBeside(box, theme, cell) {
  const k = theme.scale;
  const { y } = box.panel;
  if (y.hidden) return (box.panel.x.hidden ? EDGE / 2 : GUTTER) * k;
  box.yTicks = chooseTicks(y, box.height, 34 * k, () => (y.categories ? 14 : 18) * k);
  if (y.categories) for (const tick of box.yTicks) tick.text = shorten(tick.text, font(theme, TYPE.tick), 0.38 * cell);
  const ticks = widest(
    box.yTicks.map(({ text }) => text),
    theme,
  );
  const room = ticks + (10 + (box.yLabel ? LABEL_ROOM + 2 : 0)) * k;
  box.yLabelGap = room - (LABEL_ROOM / 2 - 1) * k;
  return room;
}

/** @param {Box} box @param {Theme} theme @param {number} width Of the figure. */
function tickAcross(box, theme, width) {
  const [k, tickFont] = [theme.scale, font(theme, TYPE.tick)];
  const { x } = box.panel;
  const room = (/** @type {string} */ text) => (box.sloped ? 18 * k : measure(text, tickFont) + (x.categories ? 4 : 10) * k);
  box.xTicks = chooseTicks(x, box.width, (x.integer && x.max - x.min < 25 ? 24 : 56) * k, room);
  if (box.sloped) for (const tick of box.xTicks) tick.text = shorten(tick.text, tickFont, SLOPED * k);
  // A last label that would run off the figure is drawn flush with its edge.
  const last = box.xTicks.at(-1);
  box.overhang =
    last && !box.sloped ? Math.max(0, box.across(last.value, last.value) + measure(last.text, tickFont) / 2 + 1 - width) : 0;
}
