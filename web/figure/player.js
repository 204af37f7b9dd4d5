// Plays the steps of a run: it keeps the time, and asks the tape for steps and the scene for their picture.

import { Heap } from "./heap.js";
import { onPaper, toPNG } from "./print.js";
import { newCanvas } from "./raster.js";
import { phaseAt, Scene } from "./scene.js";
import { Surface } from "./surface.js";
import { Tape } from "./tape.js";

/**
 * @import { View } from "../api/types.js"
 * @import { Layers } from "./scene.js"
 * @import { FrameSource, Player, PlayerOptions, PlayerState } from "./types.js"
 * @import { Plan, Stage } from "./wire.js"
 */

/** Steps a second up to which moves glide, and up to which each step has its marks and sentence. */
const [GLIDING, TOLD] = [15, 120];
/** The share of a step's time in which it moves; then it rests. */
const MOVING = 0.8;
/** Milliseconds between changes of range during play, since each redraws the chart. */
const SETTLE = 250;

const calm = () => matchMedia("(prefers-reduced-motion: reduce)").matches;

/** @param {HTMLElement} element @param {FrameSource} session @param {PlayerOptions} [options] @returns {Player} */
export const mountPlayer = (element, session, options = {}) => new CanvasPlayer(element, session, options);

/** @implements {Player} */
class CanvasPlayer {
  #step = 0;
  /** Time spent on the step, in steps: it is over at 1. */
  #elapsed = 1;
  #playing = false;
  #speed = 2;

  /** Count loads and moves, so that a late answer to an earlier one is dropped. */
  #loads = 0;
  #moves = 0;
  /** The step that a move is on its way to. @type {number | undefined} */
  #goal;
  #request = 0;
  #lastTick = 0;
  #lastFit = 0;
  #reported = "";
  /** @type {{ heap: Heap, plan: Plan } | undefined} */
  #run;
  /** @type {Scene | undefined} */
  #scene;
  #surface;
  /** @type {Layers} */
  #layers;
  #options;

  /** @param {HTMLElement} element @param {FrameSource} session @param {PlayerOptions} options */
  constructor(element, session, options) {
    this.#options = options;
    const surface = new Surface(element, options.fill ?? false, () => this.#newScene());
    const [shading, ground, dots, paths] = [0, 1, 2, 3].map(() => surface.addLayer("below"));
    this.#layers = { shading, ground, dots, paths, live: surface.addLayer("above") };
    this.#surface = surface;
    surface.root.addEventListener("click", (event) => this.#pick(event), { signal: surface.signal });
    this.setSpeed(options.speed ?? 2);
    this.ready = this.load(session, options.view).then((animated) => {
      if (animated && options.autoplay && !calm()) this.play();
      return animated;
    });
  }

  /** @param {FrameSource} session @param {View} [view] */
  async load(session, view = {}) {
    const turn = ++this.#loads;
    const wanted = () => turn === this.#loads;
    /** @type {Stage | null} */
    const stage = await session.stage(view);
    const tape = stage && new Tape(session, view, stage.start);
    const step = (await tape?.reach(wholeStep(view.step ?? 0), wanted)) ?? 0;
    if (!wanted()) return !!stage;
    this.#moves++;
    [this.#step, this.#elapsed, this.#goal, this.#scene] = [step, 1, undefined, undefined];
    this.#run =
      stage && tape ? { heap: new Heap(stage, tape), plan: { ...stage.chart.option.montelab, rasters: [] } } : undefined;
    if (this.#run) this.#draw(true);
    else this.#playing = false;
    this.#wake();
    return !!stage;
  }

  /** @returns {PlayerState} */
  get state() {
    const [tape, step, playing] = [this.#run?.heap.tape, this.#step, this.#playing];
    const [story, steps, progress] = [tape?.stories.get(step), tape?.steps ?? null, this.#progress];
    const hurried = playing && this.#speed > TOLD;
    return {
      step,
      steps,
      playing,
      ended: step === steps && this.#elapsed >= 1,
      sentence: hurried ? "Too fast to tell each step: pause to read one." : (story?.sentence ?? ""),
      line: hurried || !story ? 0 : (progress < 1 && story.phases[phaseAt(story, progress).index]?.line) || story.line,
      warmup: tape?.warmup(step) ?? false,
    };
  }

  play() {
    if (!this.#run) return;
    if (this.state.ended) [this.#step, this.#elapsed] = [0, 1];
    this.#playing = true;
    this.#wake();
  }

  pause() {
    if (!this.#playing) return;
    this.#playing = false;
    if (this.#goal === undefined && !this.#run?.heap.tape.stories.has(this.#step)) this.#move(this.#step, 1);
    this.#wake();
  }

  forward() {
    this.#playing = false;
    this.#move((this.#goal ?? this.#step) + 1, 0);
  }

  back() {
    this.#playing = false;
    this.#move((this.#goal ?? this.#step) - 1, 1, 24);
  }

  /** @param {number} step */
  seek(step) {
    return this.#move(step, 1);
  }

  /** @param {number} stepsPerSecond */
  setSpeed(stepsPerSecond) {
    if (stepsPerSecond > 0) this.#speed = stepsPerSecond;
  }

  resize() {
    this.#surface.refresh();
  }

  async toPNG() {
    if (!this.#run) throw new Error("There is no animation to save.");
    const { heap, plan } = this.#run;
    const drawn = onPaper(plan);
    const [shading, ground, dots, paths, live] = [0, 1, 2, 3, 4].map(() => newCanvas(1, 1));
    new Scene({ shading, ground, dots, paths, live }, heap, drawn).paint(this.#step, this.#progress);
    return toPNG(heap.stage.chart, plan, drawn, { below: [shading, ground, dots, paths], above: [live] });
  }

  dispose() {
    this.#loads++;
    this.#moves++;
    [this.#run, this.#scene, this.#playing] = [undefined, undefined, false];
    cancelAnimationFrame(this.#request);
    this.#surface.dispose();
  }

  /** How much of the step is on show, from 0 to 1. */
  get #progress() {
    return this.#elapsed >= MOVING || (this.#playing && this.#speed > GLIDING) || calm() ? 1 : this.#elapsed / MOVING;
  }

  /** @param {number} to @param {number} elapsed @param {number} [before] */
  async #move(to, elapsed, before) {
    const tape = this.#run?.heap.tape;
    if (!tape) return;
    const turn = ++this.#moves;
    const wanted = () => turn === this.#moves;
    this.#goal = wholeStep(to);
    this.#wake();
    const step = await tape.reach(this.#goal, wanted, before).catch((error) => this.#fail(error, tape));
    if (!wanted()) return;
    this.#goal = undefined;
    if (step === undefined) return;
    [this.#step, this.#elapsed] = [step, step === this.#step ? 1 : elapsed];
    this.#draw();
    this.#wake();
  }

  /** @param {unknown} error @param {Tape} tape @returns {undefined} */
  #fail(error, tape) {
    if (tape !== this.#run?.heap.tape) return;
    this.#playing = false;
    this.#wake();
    this.#options.onError?.(error);
  }

  #wake() {
    if (this.#request || this.#surface.signal.aborted) return;
    this.#lastTick = performance.now();
    this.#request = requestAnimationFrame(this.#tick);
  }

  /** @param {number} now */
  #tick = (now) => {
    // After a stall or a hidden tab, play goes on from where it was.
    const seconds = Math.max(0, Math.min(0.1, (now - this.#lastTick) / 1000));
    this.#lastTick = now;
    if (this.#playing && this.#goal === undefined) this.#advance(seconds);
    else this.#elapsed = Math.min(1, this.#elapsed + seconds * Math.min(this.#speed, 2));
    this.#draw();
    this.#request = this.#playing || this.#elapsed < 1 ? requestAnimationFrame(this.#tick) : 0;
    const { state } = this;
    const report = JSON.stringify([state, this.#loads]);
    if (report === this.#reported) return;
    this.#reported = report;
    this.#options.onChange?.(state);
  };

  /** @param {number} seconds */
  #advance(seconds) {
    const tape = this.#run?.heap.tape;
    if (!tape) return;
    this.#elapsed += seconds * this.#speed;
    const steps = Math.min(Math.floor(this.#elapsed), tape.length - this.#step);
    this.#step += steps;
    this.#elapsed = Math.min(1, this.#elapsed - steps);
    if (tape.complete && this.#step === tape.length && this.#elapsed === 1) return this.pause();
    this.#fetchAhead(tape);
  }

  /** Keeps a little ahead of play. @param {Tape} tape */
  #fetchAhead(tape) {
    const brief = this.#speed > TOLD;
    const count = Math.min(2048, Math.max(4, Math.ceil(this.#speed / 12)));
    if (tape.busy) return;
    const untold = brief
      ? undefined
      : [0, 1, 2].map((ahead) => this.#step + ahead).find((step) => step > 0 && step <= tape.length && !tape.stories.has(step));
    if (!untold && (tape.complete || tape.length - this.#step >= 2 * count)) return;

    // Steps that were once played fast have no stories yet.
    const fetched = untold ? tape.retell(untold, 64) : tape.extend(count, brief);
    fetched.catch((error) => this.#fail(error, tape));
  }

  /** @param {boolean} [fresh] The backdrop has changed. */
  #draw(fresh = false) {
    if (!this.#run) return;
    const { heap, plan } = this.#run;
    const [step, progress] = [this.#step, this.#progress];
    heap.moveTo(progress < 1 ? Math.max(0, step - 1) : step);
    const now = performance.now();
    if (fresh || !this.#playing || now - this.#lastFit > SETTLE || (this.#speed <= GLIDING && heap.stage.fitting)) {
      this.#lastFit = now;
      const panels = heap.panels(heap.tape.stories.get(step), plan.panels);
      if (fresh || JSON.stringify(panels) !== JSON.stringify(plan.panels)) {
        [plan.panels, this.#scene] = [panels, undefined];
        return this.#surface.show(heap.stage.chart, plan);
      }
    }
    this.#scene?.paint(step, progress);
  }

  #newScene() {
    const { drawn, root } = this.#surface;
    if (!this.#run || !drawn) return;
    this.#scene = new Scene(this.#layers, this.#run.heap, drawn);
    this.#scene.paint(this.#step, this.#progress);
    // The chart would set a cursor of its own, so the top layer takes the pointer.
    const picking = this.#options.onPick && this.#run.heap.stage.picks;
    this.#layers.live.style.pointerEvents = picking ? "auto" : "none";
    root.style.cursor = picking ? "crosshair" : "";
  }

  get pickable() {
    return Boolean(this.#run?.heap.stage.picks);
  }

  /** @param {MouseEvent} event */
  #pick(event) {
    const [picks, values] = [this.#run?.heap.stage.picks, this.#surface.valuesAt(event)];
    if (!picks || !values) return;
    this.#options.onPick?.(Object.fromEntries(picks.slice(0, 2).map((name, i) => [name, values[i]])));
  }
}

/** @param {number} step */
const wholeStep = (step) => Math.max(0, Math.floor(step) || 0);
