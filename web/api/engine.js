// One worker with the Go engine in it, as seen from the calling thread.
import { labError, messageOf, stopped, unlessStopped } from "./errors.js";

/**
 * @import { Listeners, Thread } from "./platform.js"
 * @typedef {{ body: any, arrays: Float64Array[] }} Reply
 * @typedef {{ arrays?: (Float64Array | Uint8Array)[], transfer?: boolean, signal?: AbortSignal }} CallOptions
 */

/** How long a stopped call may keep its worker busy. Replacing a worker costs about this much. */
const GRACE_MS = 1000;

export class Engine {
  alive = true;
  /** @type {Map<number, { resolve: (reply: Reply) => void, reject: (error: Error) => void }>} */
  #pending = new Map();
  #lastCall = 0;
  #thread;
  #onDeath;
  #booted;

  /**
   * @param {(listeners: Listeners) => Thread} startThread
   * @param {Promise<WebAssembly.Module>} module Calls wait for it.
   * @param {(reason: string) => Error} onDeath Gives what the calls reject with. Not called when the engine is ended on purpose.
   */
  constructor(startThread, module, onDeath) {
    this.#onDeath = onDeath;
    this.#thread = startThread({ onMessage: (data) => this.#receive(data), onFailure: (reason) => this.#die(reason) });
    this.#booted = module.then(
      (compiled) => this.#thread.post({ id: 0, module: compiled }, []),
      (error) => this.end(error),
    );
    this.ready = this.#answerTo(0);
    this.ready.catch(() => {});
  }

  /** Calls that have not been answered yet. */
  get load() {
    return this.#pending.size;
  }

  /**
   * @param {string} op
   * @param {object} body
   * @param {CallOptions} [options]
   * @returns {Promise<Reply>}
   */
  call(op, body, { arrays = [], transfer = false, signal } = {}) {
    if (signal?.aborted) return Promise.reject(stopped());
    const reply = this.#send({ op, body: JSON.stringify(body), arrays }, transfer ? arrays.map((array) => array.buffer) : []);
    if (signal) this.#endIfStuck(reply, signal);
    return unlessStopped(reply, signal);
  }

  /** @param {Error} error What the unanswered calls reject with. */
  async end(error) {
    if (!this.alive) return;
    this.alive = false;
    for (const { reject } of this.#pending.values()) reject(error);
    this.#pending.clear();
    await this.#thread.terminate();
  }

  /** Go cannot be interrupted in the middle of a call. @param {Promise<Reply>} reply @param {AbortSignal} signal */
  #endIfStuck(reply, signal) {
    /** @type {ReturnType<typeof setTimeout> | undefined} */
    let timer;
    const watch = () => {
      timer = setTimeout(() => this.end(labError("restarted", "The worker was replaced to stop a run.")), GRACE_MS);
    };
    const forget = () => {
      clearTimeout(timer);
      signal.removeEventListener("abort", watch);
    };
    signal.addEventListener("abort", watch, { once: true });
    reply.then(forget, forget);
  }

  /** @param {object} message @param {Transferable[]} transfer @returns {Promise<Reply>} */
  #send(message, transfer) {
    if (!this.alive) return Promise.reject(labError("restarted", "The worker was replaced."));
    const id = ++this.#lastCall;
    this.#booted
      .then(() => this.alive && this.#thread.post({ id, ...message }, transfer))
      .catch((error) => this.#die(messageOf(error)));
    return this.#answerTo(id);
  }

  /** @param {number} id @returns {Promise<Reply>} */
  #answerTo(id) {
    return new Promise((resolve, reject) => {
      this.#pending.set(id, { resolve, reject });
      this.#thread.hold(true);
    });
  }

  /** @param {{ id: number, fatal?: string, error?: string, body?: string, arrays?: Float64Array[] }} data */
  #receive({ id, fatal, error, body = "null", arrays = [] }) {
    // A late answer would let go of the thread, and Node would exit before `end` had seen it stop.
    if (!this.alive) return;
    if (fatal) return this.#die(fatal);
    const call = this.#pending.get(id);
    this.#pending.delete(id);
    if (this.#pending.size === 0) this.#thread.hold(false);
    if (!error) return call?.resolve({ body: JSON.parse(body), arrays });
    const { code, message, ...details } = JSON.parse(error);
    call?.reject(labError(code, message, details));
  }

  /** @param {string} reason */
  #die(reason) {
    if (this.alive) this.end(this.#onDeath(reason));
  }
}
