// The picture of an animation at one moment: what has piled up, and the step in progress.
import { paintShape, partOf, pixels } from "./paint.js";
import { paintRaster } from "./raster.js";
import { fitLayer } from "./surface.js";
import { Trail } from "./tally.js";
import { Dots, Paths } from "./traces.js";

/**
 * @import { Drawn } from "./surface.js"
 * @import { Heap } from "./heap.js"
 * @import { Plan, Story } from "./wire.js"
 * @import { Word } from "./words.js"
 * @typedef {Record<"shading" | "ground" | "dots" | "paths" | "live", HTMLCanvasElement>} Layers From the bottom; the chart lies under the last.
 */

/** @param {number} share */
const ease = (share) => (share >= 1 ? 1 : share * share * (3 - 2 * share));

/** The phase that is appearing, and how far it has got. @param {Story | undefined} story @param {number} progress */
export function phaseAt(story, progress) {
  const count = Math.max(1, story?.phases.length ?? 1);
  const index = Math.min(count - 1, Math.floor(progress * count));
  return { index, shown: ease(progress * count - index), last: index === count - 1 };
}

/** Draws a heap at one size and in one theme. */
export class Scene {
  #groundStep = -1;
  #heap;
  #drawn;
  #ground;
  #live;
  #traces;

  /** @param {Layers} layers @param {Heap} heap @param {Drawn} drawn */
  constructor(layers, heap, drawn) {
    this.#heap = heap;
    this.#drawn = drawn;
    const { stage } = heap;
    const has = (/** @type {string[]} */ ...kinds) => stage.piles.some(({ kind }) => kinds.includes(kind));
    const { rasters } = /** @type {Plan} */ (stage.chart.option.montelab);
    // A layer that this stage does not use stays a single clear pixel.
    for (const canvas of Object.values(layers)) Object.assign(canvas, { width: 1, height: 1 });
    const shading = rasters && fitLayer(layers.shading, drawn);
    if (shading) for (const shape of rasters) paintRaster(shading, shape, drawn.layout.boxes[shape.panel ?? 0], drawn.theme);
    this.#ground = has("histogram", "shares", "lattice") ? fitLayer(layers.ground, drawn) : undefined;
    this.#live = fitLayer(layers.live, drawn);
    this.#traces = [has("dots") && new Dots(layers.dots, stage, drawn), has("path") && new Paths(layers.paths, stage, drawn)];
  }

  /** @param {number} step @param {number} progress Through that step, from 0 to 1. */
  paint(step, progress) {
    const [{ tape, tallies, step: piled }, { layout, theme }] = [this.#heap, this.#drawn];
    for (const trace of this.#traces) if (trace) trace.show(tape, piled);
    const ground = piled === this.#groundStep ? undefined : this.#ground;
    for (const context of [ground, this.#live]) context?.clearRect(0, 0, layout.width, layout.height);
    this.#groundStep = piled;
    for (const tally of tallies) {
      const [context, box] = [tally instanceof Trail ? this.#live : ground, tally && layout.boxes[tally.pile.panel]];
      if (context && box) tally?.paint(context, box, theme);
    }
    const story = tape.stories.get(step);
    const now = phaseAt(story, progress);
    /** @type {Word[][]} */
    const words = layout.boxes.map(() => []);
    story?.phases.slice(0, now.index + 1).forEach(({ shapes, passing }, i) => {
      if (passing && i < now.index) return;
      for (const shape of shapes) {
        const panel = shape.panel ?? 0;
        if (layout.boxes[panel])
          paintShape(this.#live, shape, layout.boxes[panel], theme, i < now.index ? 1 : now.shown, words[panel]);
      }
    });
    this.#paintToken(step, now.last ? now.shown : 0, story?.via ?? []);
  }

  /** @param {number} step @param {number} glided @param {number[]} via */
  #paintToken(step, glided, via) {
    const [{ tape, stage }, { layout, theme }, context] = [this.#heap, this.#drawn, this.#live];
    const [box, to, k] = [layout.boxes[0], tape.token(step), theme.scale];
    const from = step > 0 ? tape.token(step - 1) : to;
    if (!box || !to || (!from && glided === 0)) return;
    const [x, y] = partOf(pixels(from ? [...from, ...via, ...to] : to, box), glided).at(-1) ?? [];
    if (x === undefined || y === undefined) return;
    const colour = theme.colour(stage.token);
    const ring = stage.ring && Math.abs(box.across(stage.ring, 0) - box.across(0, 0));
    // A token beyond the panel waits at its edge, hollow.
    const [across, down] = [
      Math.max(box.left, Math.min(box.left + box.width, x)),
      Math.max(box.top, Math.min(box.top + box.height, y)),
    ];
    const hollow = !box.holds(x, y);
    context.beginPath();
    context.arc(across, down, ring || 6 * k, 0, 2 * Math.PI);
    context.fillStyle = hollow ? theme.paper : colour;
    context.globalAlpha = ring ? 0.22 : 1;
    context.fill();
    context.globalAlpha = 1;
    context.strokeStyle = ring || hollow ? colour : theme.paper;
    context.lineWidth = (ring ? 3.5 : 1.8) * k;
    context.stroke();
  }
}
