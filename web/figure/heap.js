// What has piled up after some steps, apart from how it is drawn.
import { Histogram, Lattice, newTally } from "./tally.js";

/**
 * @import { Tape } from "./tape.js"
 * @import { Plan, Scale, Stage, Story } from "./wire.js"
 */

export class Heap {
  step = 0;

  /** @param {Stage} stage @param {Tape} tape */
  constructor(stage, tape) {
    this.stage = stage;
    this.tape = tape;
    this.tallies = stage.piles.map(newTally);
  }

  /** @param {number} to */
  moveTo(to) {
    const { tape } = this;
    if (to < this.step) [this.step, this.tallies] = [0, this.stage.piles.map(newTally)];
    const lattice = this.tallies.find((tally) => tally instanceof Lattice);
    let whole = lattice ? to : 0;
    while (whole > this.step && !tape.lattices.has(whole)) whole--;
    const { values } = tape.adds;
    for (let step = this.step + 1; step <= to; step++) {
      const warmup = tape.warmup(step);
      for (let at = tape.end(step - 1), end = tape.end(step); at < end; at += 4) {
        this.tallies[values[at]]?.add(values[at + 1], values[at + 2], values[at + 3], warmup);
      }
      if (step === whole) lattice?.replace(tape.lattices.get(step) ?? {});
    }
    this.step = to;
  }

  /** The stage's panels, with ranges that hold the histograms and the step's marks. @param {Story | undefined} story @param {Plan["panels"]} current */
  panels(story, current) {
    const { chart, growing, fitting } = this.stage;
    return /** @type {Plan} */ (chart.option.montelab).panels.map((panel, i) => {
      const up = panel.turned ? "x" : "y";
      if (growing?.includes(i)) return { ...panel, [up]: this.#grown(panel[up], current[i][up].max, i) };
      if (!fitting?.includes(i)) return panel;
      const values = story?.phases.flatMap(({ shapes }) =>
        shapes.flatMap((shape) => ((shape.panel ?? 0) === i ? shape.pieces.flat() : [])),
      );
      if (!values?.length) return current[i];
      const [xs, ys] = [0, 1].map((axis) => values.filter((_, at) => at % 2 === axis));
      return { ...panel, x: fitted(panel.x, xs), y: fitted(panel.y, ys) };
    });
  }

  /** It moves in large, rare jumps, so that the picture stays still. @param {Scale} scale @param {number} top @param {number} panel */
  #grown(scale, top, panel) {
    const curved = this.stage.chart.option.series.some((/** @type {{ xAxisIndex: number }} */ each) => each.xAxisIndex === panel);
    let peak = 0;
    for (const tally of this.tallies) {
      if (!(tally instanceof Histogram) || tally.pile.panel !== panel) continue;
      // The spikes of a young histogram may run off the top, rather than flatten the curve.
      const limit =
        curved && tally.pile.kind === "histogram" && tally.count < 20 * tally.weights.length
          ? 1.5 * scale.max
          : Number.POSITIVE_INFINITY;
      peak = Math.max(peak, Math.min(limit, Math.max(...tally.heights())));
    }
    return { ...scale, max: peak <= top && peak > 0.62 * top ? top : peak <= scale.max ? scale.max : 1.2 * peak };
  }
}

/** @param {Scale} scale @param {number[]} all */
function fitted(scale, all) {
  const values = all.filter((value) => Math.abs(value) < 1e299 && (!scale.log || value > 0));
  if (values.length === 0 || scale.categories) return scale;
  const [low, high] = [Math.min(...values), Math.max(...values)];
  if (scale.log) return { ...scale, min: low / 1.2, max: high * 1.2 };
  const room = high - low > 1e-9 * Math.abs(high) ? 0.08 * (high - low) : Math.abs(high) / 10 || 1;
  return { ...scale, min: low - room, max: high + room };
}
