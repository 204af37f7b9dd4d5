// Figures as files. They are drawn afresh, dark on white and at one size, whatever the screen shows.
import { init, use } from "echarts/core";
import { SVGRenderer } from "echarts/renderers";
import { layOut } from "./layout.js";
import { fitOption } from "./option.js";
import { newCanvas } from "./raster.js";
import { contextOf, printTheme } from "./theme.js";

/**
 * @import { Chart } from "../api/types.js"
 * @import { Drawn } from "./surface.js"
 * @import { Plan } from "./wire.js"
 */

use([SVGRenderer]);

/** At 300 dots an inch, a PNG is 7.2 inches wide. */
const [WIDTH, RATIO] = [720, 3];

/** @param {Plan} plan @returns {Drawn} */
export function onPaper(plan) {
  const theme = printTheme(plan);
  return { layout: layOut(plan, theme, WIDTH), theme, ratio: RATIO };
}

/** @param {string} text */
const escapeXML = (text) => text.replace(/[&<>]/g, (letter) => `&#${letter.charCodeAt(0)};`);

/** @param {Chart} chart @param {Plan} plan */
export function toSVG(chart, plan) {
  const { layout, theme } = onPaper(plan);
  const echarts = init(null, null, { renderer: "svg", ssr: true, width: layout.width, height: layout.height });
  const option = fitOption(chart.option.series, plan, layout, theme, { ratio: 2, vector: true });
  echarts.setOption({
    ...option,
    backgroundColor: theme.paper,
    series: option.series.map((each) => ({ ...each, silent: true })),
  });
  const about = `<title>${escapeXML(chart.title)}</title><desc>${escapeXML(chart.description)}</desc>`;
  const svg = echarts.renderToSVGString().replace(">", () => `>${about}`);
  echarts.dispose();
  // XML has no way to write a control character.
  return new Blob([svg.replace(/[^\P{Cc}\t\n]|[\ufffe\uffff]/gu, "")], { type: "image/svg+xml" });
}

/**
 * @param {Chart} chart
 * @param {Plan} plan
 * @param {Drawn} drawn
 * @param {{ below?: HTMLCanvasElement[], above?: HTMLCanvasElement[] }} [layers]
 * @returns {Promise<Blob>}
 */
export function toPNG(chart, plan, { layout, theme, ratio }, { below = [], above = [] } = {}) {
  const [page, figure] = [newCanvas(layout.width * ratio, layout.height * ratio), newCanvas(1, 1)];
  const echarts = init(figure, null, { width: layout.width, height: layout.height, devicePixelRatio: ratio });
  echarts.setOption(fitOption(chart.option.series, plan, layout, theme, { ratio }));
  const context = contextOf(page);
  context.fillStyle = theme.paper;
  context.fillRect(0, 0, page.width, page.height);
  for (const layer of [...below, figure, ...above]) context.drawImage(layer, 0, 0, page.width, page.height);
  echarts.dispose();
  return new Promise((resolve, reject) => {
    page.toBlob((blob) => (blob ? resolve(blob) : reject(new Error("The browser could not make an image of this figure."))));
  });
}
