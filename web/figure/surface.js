// A chart in an element: it follows the element's size and theme, and the player draws above and below it.
import { LineChart, LinesChart, ScatterChart } from "echarts/charts";
import { GraphicComponent, GridSimpleComponent, TooltipComponent } from "echarts/components";
import { init, use } from "echarts/core";
import { CanvasRenderer } from "echarts/renderers";
import { layOut } from "./layout.js";
import { fitOption } from "./option.js";
import { newCanvas } from "./raster.js";
import { contextOf, readTheme, watchTheme } from "./theme.js";

/**
 * @import { Chart } from "../api/types.js"
 * @import { Layout } from "./layout.js"
 * @import { Theme } from "./theme.js"
 * @import { Plan } from "./wire.js"
 * @typedef {{ layout: Layout, theme: Theme, ratio: number }} Drawn
 */

use([LineChart, LinesChart, ScatterChart, GraphicComponent, GridSimpleComponent, TooltipComponent, CanvasRenderer]);

export class Surface {
  root = document.createElement("div");
  /** What is on screen, or null while the element has no size. @type {Drawn | null} */
  drawn = null;
  #holder = document.createElement("div");
  #disposed = new AbortController();
  /** @type {import("echarts/core").ECharts | undefined} */
  #echarts;
  /** @type {{ chart: Chart, plan: Plan } | undefined} */
  #shown;
  #conditions = "";
  #fill;
  #onDraw;

  /** @param {HTMLElement} element @param {boolean} fill @param {() => void} [onDraw] */
  constructor(element, fill, onDraw) {
    this.#fill = fill;
    this.#onDraw = onDraw;
    Object.assign(this.root.style, { position: "relative", width: "100%", height: fill ? "100%" : "0", overflow: "hidden" });
    Object.assign(this.#holder.style, { position: "absolute", left: "0", top: "0" });
    this.root.setAttribute("role", "img");
    this.root.append(this.#holder);
    element.append(this.root);
    // Drawing sets the height, which an observer may not do from within its own call.
    const observer = new ResizeObserver(() => requestAnimationFrame(() => this.refresh()));
    observer.observe(this.root);
    this.signal.addEventListener("abort", () => observer.disconnect());
    watchTheme(() => this.refresh(), this.signal);
  }

  /** Aborts when the surface is disposed of. */
  get signal() {
    return this.#disposed.signal;
  }

  /** @param {Chart} chart @param {Plan} [plan] In place of the chart's own. */
  show(chart, plan = chart.option.montelab) {
    this.#shown = { chart, plan };
    this.#conditions = "";
    this.drawn = null;
    this.root.setAttribute("aria-label", chart.description || chart.title || "Figure");
    this.refresh();
  }

  /** Draws again if the size or the theme has changed. */
  refresh() {
    const [width, height] = [this.root.clientWidth, this.#fill ? this.root.clientHeight : undefined];
    if (!this.#shown || this.signal.aborted || width < 40 || (height ?? 40) < 40) return;
    const { chart, plan } = this.#shown;
    const [theme, ratio] = [readTheme(this.root, plan), devicePixelRatio];
    const conditions = JSON.stringify([width, height, theme, ratio, document.fonts.status]);
    if (conditions === this.#conditions) return;
    this.#conditions = conditions;

    const layout = layOut(plan, theme, width, height);
    if (!this.#fill) this.root.style.height = `${layout.height}px`;
    if (this.#echarts?.getDevicePixelRatio() !== ratio) {
      this.#echarts?.dispose();
      this.#echarts = init(this.#holder, null, { width, height: layout.height, devicePixelRatio: ratio });
    } else if (this.#echarts.getWidth() !== width || this.#echarts.getHeight() !== layout.height) {
      this.#echarts.clear();
      this.#echarts.resize({ width, height: layout.height });
    }
    this.#echarts.setOption(fitOption(chart.option.series, plan, layout, theme, { ratio }), true);
    this.drawn = { layout, theme, ratio };
    this.#onDraw?.();
  }

  /** A canvas just below the chart, or above everything so far. @param {"below" | "above"} where */
  addLayer(where) {
    const canvas = newCanvas(1, 1);
    Object.assign(canvas.style, { position: "absolute", left: "0", top: "0", pointerEvents: "none" });
    this.root.insertBefore(canvas, where === "below" ? this.#holder : null);
    return canvas;
  }

  /** The place of a click on the axes of the first panel, unless it misses that panel. @param {MouseEvent} event */
  valuesAt({ clientX, clientY }) {
    const box = this.drawn?.layout.boxes[0];
    const { left, top, width } = this.root.getBoundingClientRect();
    const zoom = width / this.root.clientWidth;
    const [across, down] = [(clientX - left) / zoom, (clientY - top) / zoom];
    return box?.holds(across, down) ? box.values(across, down) : undefined;
  }

  dispose() {
    this.#disposed.abort();
    this.#echarts?.dispose();
    this.root.remove();
    this.drawn = null;
  }
}

/** Sizes a layer to what is drawn, which clears it. @param {HTMLCanvasElement} canvas @param {Drawn} drawn */
export function fitLayer(canvas, { layout: { width, height }, ratio }) {
  Object.assign(canvas, { width: Math.round(width * ratio), height: Math.round(height * ratio) });
  Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` });
  const context = contextOf(canvas);
  context.setTransform(ratio, 0, 0, ratio, 0, 0);
  context.lineJoin = "round";
  return context;
}
