// Filled outlines. ECharts can only shade from a line down to the axis, which leaves slivers under small rings.
import { graphic } from "echarts/core";
import { place } from "./series.js";

graphic.registerShape(
  "rings",
  graphic.extendShape({
    shape: { rings: [] },
    buildPath(path, /** @type {any} */ { rings }) {
      for (const ring of rings) for (let i = 0; i < ring.length; i += 2) path[i ? "lineTo" : "moveTo"](ring[i], ring[i + 1]);
    },
  }),
);

/** An element for the graphic component. @param {import("./series.js").Series} series Already restyled. @param {import("./box.js").Box} box */
export function drawRings({ data, areaStyle, lineStyle, z }, box) {
  /** Each is x, y, x, y, ... @type {number[][]} */
  const rings = [[]];
  for (const point of data) {
    if (point[0] === null) rings.push([]);
    else rings[rings.length - 1].push(...place(box, point));
  }
  const outline = lineStyle.width > 0 && {
    stroke: lineStyle.color,
    lineWidth: lineStyle.width,
    strokeOpacity: lineStyle.opacity,
  };
  return {
    type: "rings",
    z,
    shape: { rings },
    style: { fill: areaStyle.color, fillOpacity: areaStyle.opacity, lineJoin: "round", ...outline },
    clipPath: { type: "rect", shape: { x: box.left, y: box.top, width: box.width, height: box.height } },
  };
}
