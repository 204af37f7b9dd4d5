// A prepared run. Its state lives in workers, and is rebuilt from the spec whenever one of them is lost.
import { hasCode, labError, stopped } from "./errors.js";
import { retried } from "./pool.js";
import { schedule } from "./schedule.js";

/**
 * @import { CallOptions, Engine } from "./engine.js"
 * @import { Pool } from "./pool.js"
 * @import { ComputeOptions, Report, Result, Session, Spec, View } from "./types.js"
 * @typedef {{ op: string, body: object, arrays: Float64Array[] }} Opening The call that sets the run up in a worker.
 */

let lastRun = 0;

/** @implements {Session} */
export class RunSession {
  /** @type {string[]} */
  names = [];
  /** @type {Session["choice"]} */
  choice = null;
  /** @type {number | null} */
  steps = null;
  /** The run's own, then each comparison's. @type {Spec[]} */
  #specs = [];
  /** @type {number[]} */
  #sizes = [];
  #run = ++lastRun;
  /** @type {Map<Engine, Promise<import("./engine.js").Reply>>} */
  #opened = new Map();
  /** The worker that holds every draw. @type {Engine | undefined} */
  #computedOn;
  #released = new AbortController();
  #pool;
  #opening;
  #lead;

  /** @param {Pool} pool @param {Opening} opening */
  constructor(pool, opening) {
    this.#pool = pool;
    this.#opening = opening;
    this.#lead = pool.pick();
  }

  /**
   * @param {Pool} pool
   * @param {Opening} opening
   * @param {(filled: Spec[]) => Spec[]} complete
   * @param {AbortSignal} [signal]
   */
  static async open(pool, opening, complete, signal) {
    const session = new RunSession(pool, opening);
    try {
      const { body } = await retried(() => session.#openOn(session.#liveLead(), signal));
      Object.assign(session, { names: body.names, choice: body.choice, steps: body.steps });
      session.#specs = complete(body.specs);
      session.#sizes = body.sizes;
      return session;
    } catch (error) {
      session.release();
      throw error;
    }
  }

  get spec() {
    return this.#specs[0];
  }

  /** @param {View} [view] */
  async stage(view) {
    return (await retried(() => this.#ask(this.#liveLead(), "stage", { view }))).body;
  }

  /** @param {number} from @param {number} count @param {View} [view] */
  async frames(from, count, view) {
    const signal = this.#released.signal;
    // Reaching a late step can take many batches, and until then the engine answers null.
    for (;;) {
      const { body } = await retried(() => this.#ask(this.#liveLead(), "frames", { from, count, view }, { signal }));
      if (body) return body;
    }
  }

  /** @param {ComputeOptions} [options] */
  compute(options) {
    return this.#report(false, options);
  }

  withTruth() {
    return this.#report(true, { signal: this.#released.signal });
  }

  /** @param {string} id @param {View} [view] */
  async chart(id, view) {
    return (await this.#askComputed("chart", { id, view }, { signal: this.#released.signal })).body;
  }

  /** @param {ComputeOptions} [options] */
  async sample(options) {
    const { body, arrays } = await this.#askComputed("sample", {}, options);
    return withArrays(body, arrays);
  }

  /** Everything at once, as `lab.run` gives it. @param {ComputeOptions} [options] @returns {Promise<Result>} */
  async result(options) {
    const { body, arrays } = await this.#askComputed("result", {}, options);
    const [own, ...comparisons] = /** @type {any[]} */ (body).map((each, i) => ({
      ...withArrays(each, arrays),
      spec: { ...this.#specs[i], fingerprint: each.fingerprint },
      comparisons: [],
    }));
    return { ...own, comparisons };
  }

  release() {
    this.#released.abort();
    for (const engine of this.#opened.keys()) engine.call("release", { run: this.#run }).catch(() => {});
    this.#opened.clear();
  }

  /** @param {boolean} truth @param {ComputeOptions} [options] @returns {Promise<Report>} */
  async #report(truth, options) {
    const { body } = await this.#askComputed("report", { truth }, options);
    return { ...body, spec: { ...this.spec, fingerprint: body.fingerprint } };
  }

  /** @param {string} op @param {object} body @param {ComputeOptions} [options] */
  async #askComputed(op, body, options = {}) {
    const { signal, maxSeconds } = options;
    // A single step can outlast every projection, so the allowance is also a plain deadline.
    const late = maxSeconds && Number.isFinite(maxSeconds) ? AbortSignal.timeout(Math.ceil(maxSeconds * 1500)) : undefined;
    const either = late ? anySignal([late, signal]) : signal;
    try {
      return await retried(async () => {
        const lead = this.#liveLead();
        if (this.#computedOn !== lead) await this.#draw(lead, { ...options, signal: either });
        return this.#ask(lead, op, body, { signal: either });
      });
    } catch (error) {
      if (!hasCode(error, "aborted") || !late?.aborted || signal?.aborted) throw error;
      throw labError("costly", `This run would take more than ${maxSeconds} seconds.`);
    }
  }

  /** @param {Engine} lead @param {ComputeOptions} options */
  async #draw(lead, options) {
    const recruit = (/** @type {number} */ count) => this.#pool.others(lead, count);
    await schedule({ lead, sizes: this.#sizes, recruit, ask: this.#ask.bind(this) }, options);
    this.#computedOn = lead;
  }

  /** @param {Engine} engine @param {string} op @param {object} [body] @param {CallOptions} [options] */
  async #ask(engine, op, body, options) {
    await this.#openOn(engine, options?.signal);
    if (this.#released.signal.aborted) throw stopped();
    return engine.call(op, { run: this.#run, ...body }, options);
  }

  /** @param {Engine} engine @param {AbortSignal} [signal] */
  #openOn(engine, signal) {
    if (this.#released.signal.aborted) throw stopped();
    let opened = this.#opened.get(engine);
    if (!opened) {
      const { op, body, arrays } = this.#opening;
      opened = engine.call(op, { run: this.#run, ...body }, { arrays, signal });
      this.#opened.set(engine, opened);
    }
    return opened;
  }

  #liveLead() {
    if (!this.#lead.alive) this.#lead = this.#pool.pick();
    return this.#lead;
  }
}

/** @param {(AbortSignal | undefined)[]} signals */
function anySignal(signals) {
  const any = new AbortController();
  for (const signal of signals) {
    if (signal?.aborted) any.abort();
    signal?.addEventListener("abort", () => any.abort(), { once: true });
  }
  return any.signal;
}

/**
 * In the engine's JSON, an index stands where each typed array belongs.
 * @param {any} body
 * @param {Float64Array[]} arrays
 */
function withArrays({ draws, logWeights, replicates, ...rest }, arrays) {
  /** @param {Record<string, number>} indices */
  const lookUp = (indices) => Object.fromEntries(Object.entries(indices).map(([name, index]) => [name, arrays[index]]));
  return {
    ...rest,
    draws: lookUp(draws),
    ...(logWeights != null && { logWeights: arrays[logWeights] }),
    ...(replicates && { replicates: lookUp(replicates) }),
  };
}
