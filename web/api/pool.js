// The workers of one lab. They start when needed and are replaced when they die.
import { Engine } from "./engine.js";
import { hasCode, labError } from "./errors.js";

/** @import { Warning } from "./types.js" */

const closedError = () => labError("closed", "This lab has been closed.", { hint: "Call createLab() for a new one." });

export class Pool {
  /** @type {Engine[]} */
  #engines = [];
  #closed = false;
  #size;
  #start;

  /**
   * @param {number} size
   * @param {ConstructorParameters<typeof Engine>[0]} startThread
   * @param {import("./engine-source.js").EngineSource} source
   * @param {(notice: Warning) => void} [onNotice]
   */
  constructor(size, startThread, source, onNotice) {
    this.#size = size;
    this.#start = () => {
      const { module, partial } = source.current();
      return new Engine(startThread, module, (reason) => {
        if (partial && /unreachable/i.test(reason)) {
          source.complete().catch(() => {});
          return labError("restarted", "The worker was replaced by one with the whole engine.");
        }
        onNotice?.({ code: "worker", message: `A worker died (${reason}), so the lab started another.` });
        const hint = "If it ran out of memory, ask for fewer draws or unknowns.";
        return labError("worker", `A worker died (${reason}). The lab has started another.`, { hint });
      });
    };
  }

  /** The first idle worker, which is the one most likely to have the model compiled, or else the least busy. */
  pick() {
    return this.#atLeast(1).reduce((best, engine) => (engine.load < best.load ? engine : best));
  }

  /** Up to `count` workers besides `lead`. @param {Engine} lead @param {number} count */
  others(lead, count) {
    const engines = this.#atLeast(Math.min(this.#size, count + 1));
    return engines.filter((engine) => engine !== lead).slice(0, count);
  }

  /**
   * A call that any worker can answer.
   * @param {Parameters<Engine["call"]>} call
   */
  call(...call) {
    return retried(() => this.pick().call(...call));
  }

  async close() {
    this.#closed = true;
    await Promise.all(this.#engines.splice(0).map((engine) => engine.end(closedError())));
  }

  /** @param {number} count */
  #atLeast(count) {
    if (this.#closed) throw closedError();
    this.#engines = this.#engines.filter((engine) => engine.alive);
    while (this.#engines.length < count) this.#engines.push(this.#start());
    return this.#engines;
  }
}

/**
 * Repeats work that lost its worker. After a death it gets one more try, since the work itself may be the cause.
 * @template T
 * @param {() => Promise<T>} work
 * @returns {Promise<T>}
 */
export async function retried(work) {
  for (let deaths = 0; ; ) {
    try {
      return await work();
    } catch (error) {
      if (!hasCode(error, "restarted") && !(hasCode(error, "worker") && ++deaths < 2)) throw error;
    }
  }
}
