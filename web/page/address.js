// Keeps the address bar a link to the run on show, and follows it when the reader goes back, forward or pastes another.
import { fromStored, toStored } from "../api/link-fields.js";
import { relativeTo } from "../run/edits.js";
import { currentReport } from "../run/runner.js";
import { describeError } from "../views/status.js";
import { notify, withdraw } from "./notices.js";
import { keep, recall } from "./storage.js";

/** @import { Lab, LabError, Spec } from "../api/types.js" */

/** Safari throws beyond 100 changes of history in 30 seconds. These allow 75. */
const [BURST, REFILL_MS] = [15, 500];
/** A run that takes longer than this gets an address before it has a fingerprint. */
const SLOW_RUN_MS = 600;
/** Browsers refuse or cut addresses much longer than this. */
const LONGEST_ADDRESS = 1e6;

export class Address {
  /** Resolves when the write in hand, if any, has reached the address bar. */
  written = Promise.resolve();
  /** Whether the spec was opened from outside, not from this tab's own history. */
  arrived = false;
  #page;
  #allowance = { left: BURST, at: 0 };
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #timer;
  /** The next write makes a history entry of its own. */
  #fresh = false;
  /** The address does not hold the store's spec. */
  #behind = false;
  /** The store is being set from the address. */
  #following = false;
  /** The address holds a bad link, which only the next edit replaces. */
  #broken = false;
  #turn = 0;

  /** @param {{ lab: Lab, store: import("../run/store.js").Store, runner: import("../run/runner.js").Runner, course: import("../gallery/course.js").Course }} page */
  constructor(page) {
    this.#page = page;
    page.store.subscribe(({ kind, continues, amends }) => {
      if (this.#following) return;
      if (kind === "view") return this.#writeIn(0);
      this.#turn++;
      this.#fresh ||= !continues && !amends;
      this.#behind = true;
      this.#broken = false;
      this.arrived = false;
      withdraw("link");
      this.#writeIn(SLOW_RUN_MS);
    });
    page.runner.subscribe(({ phase }, before) => {
      if (phase !== before.phase && (phase === "done" || phase === "failed")) this.#writeIn(0);
    });
    addEventListener("popstate", () => this.follow());
    // Packing a link takes a moment that a closing page does not have.
    addEventListener("pagehide", () => {
      const unsaved = { hash: location.hash, spec: toStored({ ...page.store.spec, view: page.store.view }) };
      keep("unsaved", this.#behind ? unsaved : null, "sessionStorage");
    });
  }

  /** The run on show as a spec: with every default and its fingerprint once it is computed. @returns {Spec} */
  get spec() {
    const { store, runner, course } = this.#page;
    const own = currentReport(runner.state)?.spec ?? { ...store.spec, fingerprint: store.fingerprint };
    // A link that did not reproduce goes on saying what it promised.
    const spec = { ...own, ...(store.fingerprint && { fingerprint: store.fingerprint }), view: store.view };
    const entry = course.find(store.spec.example);
    const example = entry && { id: entry.id, spec: course.specOf(entry) };
    if (example?.spec.view === undefined && Object.keys(store.view).length === 0) Reflect.deleteProperty(spec, "view");
    return example ? relativeTo(spec, example) : spec;
  }

  /** Opens what a reload would otherwise have lost, or else what the address holds. */
  async resume() {
    const unsaved = recall("unsaved", "sessionStorage");
    keep("unsaved", null, "sessionStorage");
    const [navigation] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
    if (navigation?.type === "navigate" || unsaved?.hash !== location.hash) return this.follow();
    this.#load(fromStored(unsaved.spec));
    this.#behind = true;
  }

  /** Opens what the address holds. A bad link leaves the run on show alone, and stays in the address bar to be mended. */
  async follow() {
    const { lab, store, runner, course } = this.#page;
    const turn = ++this.#turn;
    clearTimeout(this.#timer);
    withdraw("link");
    runner.expect({ kind: "load" });
    const opening = () => course.specOf(course.opening);
    try {
      const spec = location.hash.length > 1 ? await lab.unstable.expand(await lab.fromURL(location.href)) : opening();
      if (turn !== this.#turn) return;
      this.arrived = history.state === null;
      this.#load(spec);
    } catch (error) {
      if (turn !== this.#turn) return;
      this.#load(store.spec.model === undefined ? opening() : { ...store.spec, view: store.view });
      this.#broken = true;
      notify(describeError(/** @type {LabError} */ (error)), { topic: "link", level: "bad" });
    }
  }

  /** @param {Spec} spec */
  #load(spec) {
    this.#following = true;
    // An example as shipped is the lab's own, however slow the device.
    this.#page.store.load(spec, { linked: !/^(#example=[\w-]+)?$/.test(location.hash) });
    [this.#following, this.#fresh, this.#behind, this.#broken] = [false, false, false, false];
  }

  /** @param {number} delay */
  #writeIn(delay) {
    clearTimeout(this.#timer);
    if (this.#broken) return;
    const now = performance.now();
    const left = Math.min(BURST, this.#allowance.left + (now - this.#allowance.at) / REFILL_MS);
    const wait = Math.max(delay, (1 - left) * REFILL_MS);
    if (wait > 0) this.#timer = setTimeout(() => this.#writeIn(0), wait);
    else {
      this.#allowance = { left: left - 1, at: now };
      this.written = this.#write();
    }
  }

  async #write() {
    const turn = ++this.#turn;
    try {
      const url = await this.#page.lab.toURL(this.spec);
      if (turn !== this.#turn || url.length > LONGEST_ADDRESS) return;
      history[this.#fresh && url !== location.href ? "pushState" : "replaceState"]("lab", "", url);
      [this.#fresh, this.#behind] = [false, false];
    } catch {
      // The spec is too large for a link, or the browser refused. It stays marked as unsaved, for a reload.
    }
  }
}
