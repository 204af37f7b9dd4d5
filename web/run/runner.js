// Keeps a run in step with a store: every edit cancels the run before it. It knows nothing of the page.

/**
 * @import { Chart, Inspection, Lab, LabError, Progress, Report, Session, Spec } from "../api/types.js"
 * @import { Change, Store } from "./store.js"
 *
 * @typedef {object} RunState
 * @property {"opening" | "computing" | "done" | "stopped" | "costly" | "failed"} phase
 * @property {Change} cause The change that started this run.
 * @property {Inspection | null} inspection Of the last model that compiled.
 * @property {Session | null} session The last run that opened.
 * @property {Outcome | null} outcome The last run that finished; it is the present one only in the phase "done".
 * @property {Progress | null} progress
 * @property {Chart | null} partial
 * @property {LabError | null} error
 *
 * @typedef {{ session: Session, report: Report, awaitingTruth: boolean }} Outcome
 * @typedef {(state: RunState, before: Partial<RunState>) => void} RunListener
 */

const TYPING_PAUSE_MS = 50;
/** Text is wrong for most of the time that it is being typed, so an error waits longer than a picture. */
const ERROR_PAUSE_MS = 450;
/** A linked run that needs longer than this waits for a click. */
const LINK_SECONDS = 10;
/** During a drag, a run this young is left to finish, so that pictures keep coming. */
const DRAG_GRACE_MS = 400;
/** Exact values occupy the worker, so after an edit they wait to see whether another follows. */
const TRUTH_PAUSE_MS = 120;
/** Every view looks at each change of state, so progress is passed on no more often than this. */
const PROGRESS_PAUSE_MS = 100;

/** @param {number} milliseconds */
const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

export class Runner {
  /** @type {RunState} */
  state = {
    phase: "opening",
    cause: { kind: "load" },
    inspection: null,
    session: null,
    outcome: null,
    progress: null,
    partial: null,
    error: null,
  };
  /** Told of each model that compiles, before it runs. An edit made here takes the run's place. @type {(inspection: Inspection) => void} */
  onInspected = () => {};
  /** Told of an error before it is shown. An edit made here takes its place. @type {(error: LabError) => void} */
  onRefused = () => {};
  #lab;
  #store;
  #unsubscribe;
  #abort = new AbortController();
  #startedAt = 0;
  /** A start that is waiting. @type {ReturnType<typeof setTimeout> | undefined} */
  #timer;
  /** @type {Set<RunListener>} */
  #listeners = new Set();

  /** Runs whenever the store changes; `start` runs what it already holds. @param {Lab} lab @param {Store} store */
  constructor(lab, store) {
    this.#lab = lab;
    this.#store = store;
    this.#unsubscribe = store.subscribe((change) => change.kind !== "view" && this.#follow(change));
  }

  /** Calls `listener` now and after every change of state. @param {RunListener} listener */
  subscribe(listener) {
    this.#listeners.add(listener);
    listener(this.state, {});
    return () => this.#listeners.delete(listener);
  }

  /** Gives up the run in hand, because another is about to start. @param {Change} cause */
  expect(cause) {
    this.#cancel();
    this.#set({ phase: "opening", cause, progress: null, partial: null });
  }

  /** With no cause, runs a stopped or costly spec after all. @param {Change} [cause] */
  start(cause = { ...this.state.cause, linked: false }) {
    this.expect(cause);
    const { signal } = this.#abort;
    this.#startedAt = performance.now();
    this.#run(cause, signal).catch(async (error) => {
      if (cause.typing) await pause(ERROR_PAUSE_MS);
      if (!signal.aborted) this.onRefused(error);
      if (signal.aborted) return;
      this.#set(error.code === "costly" ? { phase: "costly", error: null } : { phase: "failed", error });
    });
  }

  /** @returns {boolean} Whether there was a run to stop. */
  stop() {
    if (!isBusy(this.state)) return false;
    this.#cancel();
    this.#set({ phase: "stopped", error: null });
    return true;
  }

  dispose() {
    this.#unsubscribe();
    this.#listeners.clear();
    this.#cancel();
    this.#set({ session: null, outcome: null });
  }

  /** @param {Change} change */
  #follow(change) {
    const dragged =
      change.kind === "edit" &&
      !change.amends &&
      !this.state.cause.typing &&
      change.field === this.state.cause.field &&
      isBusy(this.state);
    const grace = dragged ? this.#startedAt + DRAG_GRACE_MS - performance.now() : 0;
    if (change.typing) this.expect(change);
    const wait = change.typing ? TYPING_PAUSE_MS : Math.max(0, grace);
    clearTimeout(this.#timer);
    if (wait > 0) this.#timer = setTimeout(() => this.start(change), wait);
    else this.start(change);
  }

  /** @param {Change} cause @param {AbortSignal} signal */
  async #run(cause, signal) {
    // The example is already merged in, and naming it again would bring back what the reader removed.
    const { example, ...own } = this.#store.spec;
    const session = await this.#open({ ...own, fingerprint: this.#store.fingerprint }, cause, signal);
    if (signal.aborted) return session.release();
    this.#set({ phase: "computing", session, error: null });

    /** @param {Partial<RunState>} patch */
    const set = (patch) => signal.aborted || this.#set(patch);
    let reportedAt = performance.now();
    const report = await session.compute({
      signal,
      maxSeconds: cause.linked ? LINK_SECONDS : undefined,
      onProgress(progress) {
        if (performance.now() - reportedAt < PROGRESS_PAUSE_MS) return;
        reportedAt = performance.now();
        set({ progress });
      },
      onPartial: (partial) => set({ partial }),
    });
    const overtaken = this.#timer !== undefined;
    set({ phase: overtaken ? "opening" : "done", outcome: { session, report, awaitingTruth: true }, partial: null });
    if (overtaken && !signal.aborted) return this.start(cause);
    if (cause.kind === "edit") await pause(TRUTH_PAUSE_MS);
    if (signal.aborted) return;
    // The estimates stand even if the exact values cannot be had.
    set({ outcome: { session, report: await session.withTruth().catch(() => report), awaitingTruth: false } });
  }

  /** @param {Spec} spec @param {Change} cause @param {AbortSignal} signal */
  async #open(spec, cause, signal) {
    const overdue = () => {
      if (signal.aborted) return;
      this.#cancel();
      this.#set({ phase: "costly", error: null });
    };
    const deadline = cause.linked ? setTimeout(overdue, LINK_SECONDS * 1000) : undefined;
    try {
      const inspection = await this.#lab.unstable.inspect(spec, { signal });
      signal.throwIfAborted();
      this.#set({ inspection });
      this.onInspected(inspection);
      signal.throwIfAborted();
      return await this.#lab.unstable.open(spec, { signal });
    } finally {
      clearTimeout(deadline);
    }
  }

  #cancel() {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#abort.abort();
    this.#abort = new AbortController();
  }

  /** @param {Partial<RunState>} patch */
  #set(patch) {
    const before = this.state;
    this.state = { ...before, ...patch };
    for (const listener of this.#listeners) listener(this.state, before);
    const held = [this.state.session, this.state.outcome?.session];
    for (const session of new Set([before.session, before.outcome?.session])) {
      if (!held.includes(session)) session?.release();
    }
  }
}

/** @param {Partial<RunState>} state */
export const isBusy = ({ phase }) => phase === "opening" || phase === "computing";

/** The report on the spec as it stands, if it is in. @param {Partial<RunState>} state */
export const currentReport = ({ phase, outcome }) => (phase === "done" ? outcome?.report : undefined);

/**
 * Keeps `data-fingerprint` on an element while the run is computed.
 * @param {HTMLElement} element
 * @param {Runner} runner
 * @param {() => unknown} [ready] Awaited first, so that whoever sees the attribute finds the rest in step.
 */
export function showFingerprint(element, runner, ready) {
  return runner.subscribe(async (state) => {
    if (currentReport(state)) await ready?.();
    const report = currentReport(runner.state);
    if (!report) delete element.dataset.fingerprint;
    else if (element.dataset.fingerprint !== report.fingerprint) element.dataset.fingerprint = report.fingerprint;
  });
}
