// Rewrites the engine's option for one size and theme.
import { drawKey } from "./legend.js";
import { drawRings } from "./rings.js";
import { crowdImage, isCrowd, place, rasterImage, restyle, turn } from "./series.js";
import { font, shorten, TYPE } from "./theme.js";
import { placeWord } from "./words.js";

/**
 * @import { Box } from "./box.js"
 * @import { Layout } from "./layout.js"
 * @import { Series } from "./series.js"
 * @import { Theme } from "./theme.js"
 * @import { Tick } from "./ticks.js"
 * @import { Plan, Scale } from "./wire.js"
 * @import { Word } from "./words.js"
 */

/** Above every series. */
const TOP = 10000;

/**
 * @param {Series[]} all
 * @param {Plan} plan
 * @param {Layout} layout
 * @param {Theme} theme
 * @param {{ ratio: number, vector?: boolean }} output
 */
export function fitOption(all, plan, { boxes, keys }, theme, { ratio, vector = false }) {
  const series = [];
  /** @type {object[]} */
  const graphic = (plan.rasters ?? []).map((shape) => rasterImage(shape, boxes[shape.panel ?? 0], theme, ratio, vector));
  /** @type {Word[][]} */
  const words = boxes.map(() => []);
  for (const source of all) {
    if (source.standIn) continue;
    const box = boxes[source.xAxisIndex];
    const each = restyle(source.solid && plan.view ? turn(source, plan.view) : source, box, theme);
    if (each.label) graphic.push(...drawWords(each, box, theme, words[each.xAxisIndex]));
    else if (each.areaStyle) graphic.push(drawRings(each, box));
    else if (isCrowd(each) && !vector) graphic.push(crowdImage(each, box, theme, ratio));
    else series.push(each);
  }
  const furniture = [...keys.flatMap((key) => drawKey(key, theme)), ...boxes.flatMap((box) => drawLabels(box, theme))];
  return {
    animation: false,
    progressive: 0,
    textStyle: { fontFamily: theme.family },
    grid: boxes.map(({ left, top, width, height }) => ({ left, top, width, height, outerBoundsMode: "none" })),
    xAxis: boxes.map((box, i) => axis(box.panel.x, box.xTicks, i, theme)),
    yAxis: boxes.map((box, i) => axis(box.panel.y, box.yTicks, i, theme)),
    tooltip: tooltip(boxes, series, theme),
    series,
    graphic: [...graphic, ...furniture].map((element) => ({ z: TOP, silent: true, ...element })),
  };
}

/** Its labels are drawn with the other words. @param {Scale} scale @param {Tick[]} ticks @param {number} gridIndex @param {Theme} theme */
function axis({ min, max, log, reversed, hidden, categories }, ticks, gridIndex, theme) {
  const lineStyle = { color: theme.axis, width: theme.scale };
  return {
    gridIndex,
    type: log ? "log" : "value",
    min,
    max,
    inverse: !!reversed,
    show: !hidden,
    axisLine: { show: true, onZero: false, lineStyle },
    axisTick: {
      show: !categories && ticks.length > 0,
      length: 4 * theme.scale,
      customValues: ticks.map(({ value }) => value),
      lineStyle,
    },
    axisLabel: { show: false },
    splitLine: { show: false },
  };
}

/** A panel's title, and the labels of its axes and ticks. @param {Box} box @param {Theme} theme */
function drawLabels(box, theme) {
  const { left, top, width, height, panel } = box;
  const [k, bottom] = [theme.scale, top + height];
  const [tickFont, labelFont, titleFont] = [font(theme, TYPE.tick), font(theme, TYPE.label), font(theme, TYPE.label, 600)];
  /** @param {string} text @param {number} x @param {number} y @param {object} style @param {number} [rotation] */
  const write = (text, x, y, style, rotation = 0) => ({
    type: "text",
    x,
    y,
    rotation,
    style: { text, font: labelFont, fill: theme.ink, align: "center", verticalAlign: "middle", ...style },
  });
  /** @param {Scale} scale */
  const tick = (scale) => ({ font: tickFont, fill: scale.categories ? theme.ink : theme.muted });
  const elements = [
    ...box.xTicks.map(({ value, text }, i) => {
      const across = box.across(value, value) - (i === box.xTicks.length - 1 ? box.overhang : 0);
      return box.sloped
        ? write(text, across + 2 * k, bottom + 9 * k, { ...tick(panel.x), align: "right" }, Math.PI / 4)
        : write(text, across, bottom + 14 * k, tick(panel.x));
    }),
    ...box.yTicks.map(({ value, text }) =>
      write(text, left - 7 * k, box.down(value, value), { ...tick(panel.y), align: "right" }),
    ),
    write(shorten(box.xLabel, labelFont, width + 24 * k), left + width / 2, bottom + box.xLabelGap, {}),
    write(shorten(box.yLabel, labelFont, height + 36 * k), left - box.yLabelGap, top + height / 2, {}, Math.PI / 2),
    write(shorten(panel.title ?? "", titleFont, width + 12 * k), left + width / 2, top - 12 * k, { font: titleFont }),
  ];
  return elements.filter(({ style }) => style.text);
}

/** @param {Series} series @param {Box} box @param {Theme} theme @param {Word[]} taken */
function drawWords({ data, label }, box, theme, taken) {
  // On a graph, a weight makes a clean gap in its arrow.
  const backing =
    box.panel.x.hidden && box.panel.equal
      ? { backgroundColor: theme.paper, padding: 1 }
      : { stroke: theme.paper, lineWidth: 3.5 * theme.scale };
  const halo = label.textBorderWidth ? backing : {};
  return data.map((/** @type {{ name: string, value: number[] }} */ { name, value }) => {
    const word = placeWord(name.replaceAll("\u2060", ""), place(box, value), label.position === "inside", box, theme, taken);
    const style = {
      text: word.text,
      font: word.font,
      fill: theme.colour(label.color),
      align: "center",
      verticalAlign: "middle",
      ...halo,
    };
    return { type: "text", x: word.x, y: word.y, style };
  });
}

/** Drawn on the canvas, so that no text becomes markup. @param {Box[]} boxes @param {Series[]} series @param {Theme} theme */
function tooltip(boxes, series, theme) {
  /** @param {Scale} scale @param {number} value */
  const describe = ({ label, categories }, value) =>
    categories?.[Math.round(value)] ?? (label ? `${label}: ` : "") + String(Number(value.toPrecision(4))).replace(/^-/, "−");
  return {
    trigger: "item",
    renderMode: "richText",
    confine: true,
    backgroundColor: theme.paper,
    borderColor: theme.axis,
    shadowColor: "transparent",
    padding: 6,
    z: 2 * TOP,
    textStyle: { color: theme.ink, fontSize: TYPE.note * theme.scale, fontFamily: theme.family },
    formatter: (/** @type {{ seriesIndex: number, value: number[] }} */ { seriesIndex, value }) => {
      const { name, xAxisIndex } = series[seriesIndex];
      const { x, y } = boxes[xAxisIndex].panel;
      const lines = [name, !x.hidden && describe(x, value[0]), !y.hidden && describe(y, value[1])];
      // A joiner after each brace keeps ECharts from reading a style there.
      return lines.filter(Boolean).join("\n").replaceAll("{", "{\u2060");
    },
  };
}
