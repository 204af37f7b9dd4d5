// Where workers get their code. The page fetches it in two parts, since its first run needs only a third of the functions.
import { labError, messageOf } from "./errors.js";
import { compileEngine, requireWebAssembly } from "./platform.js";
import { joinEngine } from "./wasm-format.js";

/**
 * @import { ReadAsset } from "./platform.js"
 * @typedef {object} EngineSource
 * @property {() => { module: Promise<WebAssembly.Module>, partial: boolean }} current A partial module traps in a function that it lacks.
 * @property {() => Promise<unknown>} complete From now on, `current` is whole.
 */

/** @param {ReadAsset} read @returns {EngineSource} */
export function wholeEngine(read) {
  const module = compileEngine(read);
  return { current: () => ({ module, partial: false }), complete: () => module };
}

/** @param {ReadAsset} read @param {boolean} restLater @returns {EngineSource} */
export function engineInParts(read, restLater) {
  requireWebAssembly();
  const bytesOf = async (/** @type {string} */ name) => new Uint8Array(await (await read(name)).arrayBuffer());
  const first = bytesOf("montelab-first.wasm");
  /** @type {Promise<WebAssembly.Module> | undefined} */
  let whole;
  /** @type {Promise<WebAssembly.Module> | undefined} */
  let partial;

  function complete() {
    whole ??= Promise.all([first, bytesOf("montelab-rest.bin")])
      .then((parts) => WebAssembly.compile(joinEngine(...parts)))
      // A cache may hold one part from before the site was updated.
      .catch(() => compileEngine(read))
      .catch((error) => {
        [whole, restLater] = [undefined, false];
        throw error;
      });
    return whole;
  }

  /** @param {Uint8Array<ArrayBuffer>} bytes */
  const compilePart = (bytes) =>
    WebAssembly.compile(bytes).catch((error) => {
      throw labError("load", `The lab's WebAssembly engine did not compile: ${messageOf(error)}`);
    });

  function current() {
    if (whole || !restLater) return { module: complete(), partial: false };
    partial ??= first.then(compilePart);
    return { module: partial, partial: true };
  }
  return { current, complete };
}
