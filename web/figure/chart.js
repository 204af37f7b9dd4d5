// A finished figure in an element.
import { onPaper, toPNG, toSVG } from "./print.js";
import { Surface } from "./surface.js";

/**
 * @import { Chart } from "../api/types.js"
 * @import { MountedChart, MountOptions } from "./types.js"
 * @import { Plan } from "./wire.js"
 */

/** Radians for a pixel dragged, and for a key. */
const [DRAG, NUDGE] = [0.008, 0.04];

/** @type {Record<string, number[]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** @param {HTMLElement} element @param {Chart} first @param {MountOptions} [options] @returns {MountedChart} */
export function mountChart(element, first, { fill = false, onPick } = {}) {
  const surface = new Surface(element, fill);
  let chart = first;
  /** How the reader has turned a cloud, which outlasts an update. @type {number[] | undefined} */
  let view;
  let request = 0;
  /** @returns {Plan} */
  const plan = () => ({ ...chart.option.montelab, view });

  /** @param {Chart} next */
  function update(next) {
    chart = next;
    view = chart.option.montelab.view && (view ?? chart.option.montelab.view);
    const { root } = surface;
    root.style.touchAction = view ? "pan-y" : "";
    if (view) Object.assign(root, { tabIndex: 0, title: "Drag, or use the arrow keys, to turn the cloud." });
    else for (const name of ["tabindex", "title"]) root.removeAttribute(name);
    surface.show(chart, plan());
  }

  listenForTurns(surface, (yaw, pitch) => {
    if (!view) return false;
    view = [view[0] + yaw, Math.max(-Math.PI / 2, Math.min(Math.PI / 2, view[1] + pitch))];
    cancelAnimationFrame(request);
    request = requestAnimationFrame(() => surface.show(chart, plan()));
    return true;
  });
  /** @param {MouseEvent} event */
  function pick(event) {
    const [values, [panel]] = [surface.valuesAt(event), plan().panels];
    if (values && !view) onPick?.({ [panel.x.label ?? ""]: values[0], [panel.y.label ?? ""]: values[1] });
  }

  surface.root.addEventListener("click", pick, { signal: surface.signal });
  update(first);
  return {
    update,
    resize: () => surface.refresh(),
    toSVG: async () => toSVG(chart, plan()),
    toPNG: async () => toPNG(chart, plan(), onPaper(plan())),
    dispose: () => surface.dispose(),
  };
}

/** @param {Surface} surface @param {(yaw: number, pitch: number) => boolean} turn Tells whether there is anything to turn. */
function listenForTurns({ root, signal }, turn) {
  let last = [0, 0];
  /** @param {PointerEvent} event */
  const grab = (event) => {
    last = [event.clientX, event.clientY];
    if (event.button === 0 && turn(0, 0)) root.setPointerCapture(event.pointerId);
  };
  /** @param {PointerEvent} event */
  const drag = (event) => {
    if (!root.hasPointerCapture(event.pointerId)) return;
    turn(DRAG * (event.clientX - last[0]), DRAG * (event.clientY - last[1]));
    last = [event.clientX, event.clientY];
  };
  /** @param {KeyboardEvent} event */
  const nudge = (event) => {
    const arrow = ARROWS[event.key];
    if (!arrow || !turn(NUDGE * arrow[0], NUDGE * arrow[1])) return;
    event.preventDefault();
    event.stopPropagation();
  };
  root.addEventListener("pointerdown", grab, { signal });
  root.addEventListener("pointermove", drag, { signal });
  root.addEventListener("keydown", nudge, { signal });
}
