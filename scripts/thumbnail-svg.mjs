// A chart's option as a small picture without words or axes.

/**
 * @typedef {{ min: number, max: number, type: string, inverse?: boolean }} Axis
 * @typedef {{ left: number, top: number, width: number, height: number }} Frame
 */

const [WIDTH, HEIGHT, MARGIN] = [480, 300, 10];
const [MOST_PANELS, MOST_POINTS] = [4, 1200];

/** From 0 to 1 along an axis. @param {Axis} axis @param {number} value */
function unit({ min, max, type, inverse }, value) {
  const share = type === "log" ? Math.log(value / min) / Math.log(max / min) : (value - min) / (max - min);
  return inverse ? 1 - share : share;
}

/** The main panel alone where it has margins, and otherwise the first few, filling the picture. @param {any} option @returns {Frame[]} */
function framesOf({ grid, montelab }) {
  const count = montelab.joint ? 1 : grid.length === 3 ? 2 : Math.min(grid.length, MOST_PANELS);
  const columns = count === 1 || (count === 2 && grid[0].left === grid[1].left) ? 1 : 2;
  const [across, down] = [(WIDTH - MARGIN) / columns, (HEIGHT - MARGIN) / Math.ceil(count / columns)];
  return Array.from({ length: count }, (_, i) => {
    const { equal, x, y } = montelab.panels[i];
    const room = { width: across - MARGIN, height: down - MARGIN };
    const aspect = equal ? (x.max - x.min) / (y.max - y.min) : room.width / room.height;
    const [width, height] = [Math.min(room.width, room.height * aspect), Math.min(room.height, room.width / aspect)];
    const left = MARGIN + (i % columns) * across + (room.width - width) / 2;
    return { left, top: MARGIN + Math.floor(i / columns) * down + (room.height - height) / 2, width, height };
  });
}

/** @param {any} series @param {(point: number[]) => string} place @param {(colour: string) => string} paint */
function pathOf({ type, data, lineStyle, areaStyle, itemStyle, symbolSize, label }, place, paint) {
  if (label) return "";
  if (type === "scatter") {
    const stride = Math.ceil(data.length / MOST_POINTS);
    const points = /** @type {any[]} */ (data).filter((_, i) => i % stride === 0);
    const dots = points.map((item) => `M${place(item.value ?? item)}h0`).join("");
    const colour = paint(itemStyle.borderColor ?? itemStyle.color);
    return `<path class="${colour}" d="${dots}" stroke-width="${1.4 * symbolSize}" opacity="${itemStyle.opacity ?? 1}"/>`;
  }
  /** @type {(number[] | null[])[]} */
  const points = type === "lines" ? data.flatMap((/** @type {any} */ { coords }) => [...coords, [null]]) : data;
  let [d, last] = ["", ""];
  for (const point of points) {
    const at = point[0] === null ? "" : place(/** @type {number[]} */ (point));
    if (at && at !== last) d += `${last ? "L" : "M"}${at}`;
    last = at;
  }
  const fill = areaStyle ? ` fill="currentColor" fill-opacity="${Math.min(1, 1.3 * areaStyle.opacity).toFixed(2)}"` : "";
  const dash = lineStyle.type ? ` stroke-dasharray="8 8"` : "";
  const stroke = `stroke-width="${(1.5 * lineStyle.width).toFixed(1)}" stroke-opacity="${lineStyle.opacity ?? 1}"`;
  return `<path class="${paint(lineStyle.color)}" d="${d}" ${stroke}${fill}${dash}/>`;
}

/** @param {any} [option] With none, the picture is blank. */
export function thumbnail(option) {
  /** @type {string[]} */
  const colours = [];
  /** @param {string} colour */
  const paint = (colour) => `c${colours.includes(colour) ? colours.indexOf(colour) : colours.push(colour) - 1}`;
  const panels = (option ? framesOf(option) : []).map(({ left, top, width, height }, i) => {
    /** @param {number[]} point */
    const place = ([x, y]) =>
      `${Math.round(unit(option.xAxis[i], x) * width)} ${Math.round((1 - unit(option.yAxis[i], y)) * height)}`;
    const paths = /** @type {any[]} */ (option.series)
      .filter(({ xAxisIndex }) => xAxisIndex === i)
      .map((each) => pathOf(each, place, paint));
    return `<svg x="${left}" y="${top}" width="${width}" height="${height}">${paths.join("")}</svg>`;
  });
  /** @param {(colour: string) => string} twin */
  const rules = (twin) => colours.map((colour, i) => `.c${i}{color:${twin(colour)}}`).join("");
  const dark = rules((colour) => option.montelab.dark[colour] ?? colour);
  const style = `path{stroke:currentColor}${rules(String)}@media(prefers-color-scheme:dark){${dark}}`;
  const pen = 'fill="none" fill-rule="evenodd" stroke-linecap="round" stroke-linejoin="round"';
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" ${pen}><style>${style}</style>${panels.join("")}</svg>\n`;
}
