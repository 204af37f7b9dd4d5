/** @import { LabError } from "./types.js" */

/**
 * @param {string} code
 * @param {string} message
 * @param {Partial<LabError>} [details]
 * @returns {LabError}
 */
export function labError(code, message, details = {}) {
  return Object.assign(new Error(message), details, { code });
}

/** @param {unknown} error @param {string} code */
export const hasCode = (error, code) => error instanceof Error && "code" in error && error.code === code;

/** @param {unknown} error */
export const messageOf = (error) => (error instanceof Error ? error.message : String(error));

export const stopped = () => labError("aborted", "The run was stopped.", { name: "AbortError" });

/**
 * Settles as `work` does, or rejects as soon as `signal` fires.
 * @template T
 * @param {Promise<T>} work
 * @param {AbortSignal} [signal]
 * @returns {Promise<T>}
 */
export function unlessStopped(work, signal) {
  if (!signal) return work;
  return new Promise((resolve, reject) => {
    const stop = () => reject(stopped());
    if (signal.aborted) stop();
    signal.addEventListener("abort", stop, { once: true });
    work.then(resolve, reject).finally(() => signal.removeEventListener("abort", stop));
  });
}
