// The main figure: the method step by step, or the picture of the whole run.
import { mountChart, mountPlayer } from "../figure/index.js";
import { baseName, startAt } from "../run/edits.js";
import { currentReport } from "../run/runner.js";
import { h } from "./dom.js";
import { createStatus } from "./status.js";
import { createTransport, FIRST_SPEED, positionOf } from "./transport.js";
import { mainFirst, viewFor } from "./view.js";

/**
 * @import { Chart, Method, Session } from "../api/types.js"
 * @import { MountedChart, Player, PlayerState } from "../figure/types.js"
 * @import { Runner, RunState } from "../run/runner.js"
 * @import { Store } from "../run/store.js"
 * @typedef {{ store: Store, runner: Runner, methods: Method[] }} Bench What every view of a run is given.
 */

const MILLION = 1e6;

/** The `view.step` that stands for the whole run. @param {Session} session */
const lastStep = (session) => session.steps ?? 1e9;

/** Longer than this, a warm-up is too slow to pass through unasked. */
const SKIPPED_WARMUP = 5000;

/** Playing begins where draws are kept, unless a start was chosen: then the way from it is the point. @param {Session} session */
const firstStep = ({ spec: { init, warmup = 0 } }) => (typeof init === "object" || warmup > SKIPPED_WARMUP ? 0 : warmup);

export class Stage {
  /** Told the lit line of the method's pseudo-code. @type {(line: number) => void} */
  onLine = () => {};
  /** Told whether the stage shows the run's first figure. @type {(whole: boolean) => void} */
  onWhole = () => {};
  #bench;
  #playerBox = h("div", { class: "picture" });
  #chartBox = h("div", { class: "picture", hidden: true });
  #transport;
  /** @type {Player | undefined} */
  #player;
  /** @type {MountedChart | undefined} */
  #mountedChart;
  /** @type {Chart | undefined} */
  #chart;
  #speed = FIRST_SPEED;
  /** The reader wants the whole run, not its steps. */
  #whole = false;
  #animated = true;
  /** Whether the next run starts playing. */
  #rolling = true;
  #visible = true;
  #loading = false;
  /** The player is out of sight and still holds an earlier run. */
  #behind = false;
  #loads = 0;
  #chartRequests = 0;
  #trouble = "";

  /** @param {Bench} bench */
  constructor(bench) {
    this.#bench = bench;
    this.#transport = createTransport({
      toggle: () => this.toggle(),
      forward: () => this.forward(),
      back: () => this.back(),
      restart: () => this.restart(),
      skipWarmup: () => this.#drive((player) => player.seek(bench.runner.state.session?.spec.warmup ?? 0), this.#rolling),
      runAll: () => this.runAll(),
      runMillion: () => this.runMillion(),
      setSpeed: (speed) => {
        this.#speed = speed;
        this.#player?.setSpeed(speed);
      },
    });
    const screen = h("div", { class: "screen" }, this.#playerBox, this.#chartBox, createStatus(bench.runner));
    this.element = h("div", { class: "stage" }, screen, this.#transport.element);
    bench.runner.subscribe((state, before) => this.#follow(state, before));
    bench.store.subscribe(({ kind, field }) => {
      const { session } = bench.runner.state;
      if (kind !== "view" || !session || (field !== "focus" && field !== "chain")) return;
      this.#load(session, this.#player?.state.step ?? 0);
      this.#fetchChart();
    });
  }

  /** The figure on show, for export. */
  get mounted() {
    return this.#chartBox.hidden ? this.#player : this.#mountedChart;
  }

  toggle() {
    const playing = Boolean(this.#player?.state.playing);
    this.#drive((player) => (playing ? player.pause() : player.play()), !playing);
  }

  /** A figure that has left the screen waits, and goes on when it is back. @param {boolean} visible */
  setVisible(visible) {
    if (visible === this.#visible) return;
    this.#visible = visible;
    if (!this.#loading) this.#rollIfWanted();
  }

  #rollIfWanted() {
    const calm = matchMedia("(prefers-reduced-motion: reduce)").matches;
    const wanted = this.#animated && this.#rolling && this.#visible && !this.#whole && !calm;
    if (wanted && !this.#trouble && this.#bench.runner.state.phase !== "costly") this.#player?.play();
    else this.#player?.pause();
  }

  forward() {
    this.#drive((player) => player.forward());
  }

  back() {
    this.#drive((player) => player.back());
  }

  restart() {
    this.#drive((player) => {
      player.pause();
      player.seek(0);
    });
  }

  runAll() {
    this.#whole = true;
    this.#player?.pause();
    this.#fetchChart();
    this.#render();
  }

  runMillion() {
    const { store, runner } = this.#bench;
    const { n = 0, chains = 1 } = runner.state.session?.spec ?? {};
    if (n * chains < MILLION) store.edit({ n: Math.ceil(MILLION / chains) });
    this.runAll();
  }

  /** @param {number} notches */
  changeSpeed(notches) {
    this.#transport.changeSpeed(notches);
  }

  /** After a change of theme or scale. */
  resize() {
    this.mounted?.resize();
  }

  dispose() {
    this.#player?.dispose();
    this.#mountedChart?.dispose();
  }

  /** @param {(player: Player) => void} action @param {boolean} [rolling] */
  async #drive(action, rolling = false) {
    const { session, error } = this.#bench.runner.state;
    if (!this.#player || !this.#animated || !session || error) return;
    if (this.#behind) await this.#load(session, firstStep(session));
    this.#whole = false;
    this.#rolling = rolling;
    this.#trouble = "";
    action(this.#player);
    this.#render();
  }

  /** @param {RunState} state @param {Partial<RunState>} before */
  #follow(state, before) {
    const { session, phase } = state;
    if (session && session !== before.session) this.#open(session, state);
    if (state.partial && state.partial !== before.partial) this.#showChart(state.partial);
    if (state.outcome !== before.outcome) this.#fetchChart();
    if (phase !== before.phase && (phase === "failed" || phase === "costly")) this.#player?.pause();
    // A late step of a costly link is as costly as the run.
    if (phase === "costly" && before.phase === "computing" && session && this.#loading) this.#load(session, 0);
    this.element.classList.toggle("dimmed", state.error !== null);
    this.#render();
  }

  /** @param {Session} session @param {RunState} state */
  #open(session, { cause }) {
    const { step } = this.#bench.store.view;
    if (cause.kind === "edit") {
      // A paused picture keeps its step while a number is adjusted, which shows what that number does.
      const adjusted = /^(sliders|settings|seed|n$|estimate|compare|sweep|replicates)/.test(cause.field ?? "");
      if (cause.field === "init") [this.#rolling, this.#whole] = [true, false];
      const held = adjusted && !this.#rolling ? this.#player?.state.step : undefined;
      if (this.#whole && adjusted && this.#player) this.#behind = true;
      else this.#load(session, held ?? firstStep(session));
      return;
    }
    this.#whole = step !== undefined && step >= lastStep(session);
    this.#rolling = step === undefined;
    this.#chart = undefined;
    this.#load(session, (this.#whole ? undefined : step) ?? firstStep(session));
  }

  /** @param {Session} session @param {number} step */
  async #load(session, step) {
    const turn = ++this.#loads;
    const view = { ...viewFor(session, this.#bench.store.view), step };
    [this.#loading, this.#behind] = [true, false];
    this.#trouble = "";
    const animated = await (this.#player?.load(session, view) ?? this.#mountPlayer(session, view).ready).catch((error) => {
      if (turn === this.#loads) this.#trouble = error.message;
      return null;
    });
    if (turn !== this.#loads) return;
    this.#loading = false;
    this.#animated = animated ?? this.#animated;
    this.#rollIfWanted();
    if (!this.#animated) this.#fetchChart();
    this.#render();
  }

  /** @param {Session} session @param {import("../api/types.js").View} view */
  #mountPlayer(session, view) {
    this.#player = mountPlayer(this.#playerBox, session, {
      fill: true,
      view,
      speed: this.#speed,
      onChange: ({ ended }) => (ended && this.#rolling && !this.#whole && !this.#loading ? this.runAll() : this.#render()),
      onPick: (point) => this.#pick(point),
      onError: (error) => {
        this.#trouble = error instanceof Error && error.name !== "AbortError" ? error.message : "";
        this.#render();
      },
    });
    return this.#player;
  }

  get #kind() {
    const { methods, runner } = this.#bench;
    return methods.find(({ id }) => id === runner.state.session?.spec.method)?.kind;
  }

  /** @param {Record<string, number>} point */
  #pick(point) {
    const { store, runner } = this.#bench;
    if (this.#kind !== "chain" && this.#kind !== "search") return;
    const start = Object.entries(point).flatMap(([name, value]) => {
      const unknown = runner.state.inspection?.unknowns.find((each) => each.name === baseName(name));
      return unknown ? [[name, unknown.discrete ? Math.round(value) : value]] : [];
    });
    if (start.length > 0) store.edit(startAt(store.spec, Object.fromEntries(start), store.view.chain ?? 1));
  }

  /** Of the finished pictures, only the map of a search that has a start takes a new one. @param {Record<string, number>} point */
  #pickOnMap(point) {
    if (this.#chart?.id === "paths" && this.#player?.pickable) this.#pick(point);
  }

  async #fetchChart() {
    const { outcome, session } = this.#bench.runner.state;
    const first = outcome && mainFirst(outcome.report.figures, this.#bench.store.view)[0];
    if (!first || outcome.session !== session || (!this.#whole && this.#animated)) return;
    const turn = ++this.#chartRequests;
    try {
      const chart = await session.chart(first.id, viewFor(session, this.#bench.store.view));
      if (turn === this.#chartRequests) this.#showChart(chart);
    } catch (error) {
      if (turn !== this.#chartRequests || !(error instanceof Error) || error.name === "AbortError") return;
      this.#trouble = error.message;
      this.#render();
    }
  }

  /** @param {Chart} chart */
  #showChart(chart) {
    if (!this.#whole && this.#animated) return;
    this.#chart = chart;
    this.#render();
    if (this.#mountedChart) this.#mountedChart.update(chart);
    else this.#mountedChart = mountChart(this.#chartBox, chart, { fill: true, onPick: (point) => this.#pickOnMap(point) });
  }

  #render() {
    if (!this.#whole && this.#animated) this.#chart = undefined;
    const [chart, state] = [this.#chart, this.#player?.state];
    const switched = this.#chartBox.hidden !== !chart;
    this.#chartBox.hidden = !chart;
    this.#playerBox.hidden = Boolean(chart);
    if (switched) this.resize();
    this.#transport.show({
      playing: Boolean(state?.playing),
      animated: this.#animated,
      failed: this.#trouble !== "",
      warmingUp: !chart && (state?.step ?? Infinity) < (this.#bench.runner.state.session?.spec.warmup ?? 0),
      drawing: this.#kind === "chain" || this.#kind === "independent",
      position: chart ? chart.title : state ? positionOf(state) : "",
      sentence:
        this.#trouble ||
        (chart
          ? chart.description
          : state?.sentence || (state?.step === 0 && !state.playing ? "Press Play, or step forward." : "")),
    });
    this.onWhole(this.#whole || !this.#animated);
    this.onLine(chart ? 0 : (state?.line ?? 0));
    if (state) this.#recordStep(state);
  }

  /** A link holds the step only where the picture stands still. @param {PlayerState} state */
  #recordStep({ playing, step }) {
    const { store, runner } = this.#bench;
    const { session } = runner.state;
    if (!session || this.#loading || !currentReport(runner.state)) return;
    const still = this.#animated && !playing && !this.#rolling;
    store.setView({ step: this.#whole ? lastStep(session) : still ? step : null });
  }
}
