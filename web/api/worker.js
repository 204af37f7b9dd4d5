// Runs inside a worker: starts the Go engine, then relays each message to it and its answer back.
import "go:wasm_exec";
import { kernelHost } from "./kernel-host.js";

/**
 * @typedef {{ error?: string, body?: string, arrays?: Float64Array[] }} Answer
 * @typedef {(op: string, body: string, arrays: Uint8Array[]) => Answer} EngineCall
 */

const scope = /** @type {any} */ (globalThis);

/** @type {Promise<EngineCall>} */
let engine;

/** @param {WebAssembly.Module} module @returns {Promise<EngineCall>} */
async function start(module) {
  const go = new scope.Go();
  const kernels = kernelHost();
  const instance = await WebAssembly.instantiate(module, { ...go.importObject, ...kernels.imports });
  kernels.attach(instance);
  go.run(instance);
  return scope.montelabCall;
}

/** @param {ArrayBufferView} array */
const bytesOf = (array) => new Uint8Array(array.buffer, array.byteOffset, array.byteLength);

scope.onmessage = async (/** @type {MessageEvent} */ { data: { id, module, op, body, arrays } }) => {
  try {
    if (module) engine = start(module);
    const call = await engine;
    const answer = module ? {} : call(op, body, arrays.map(bytesOf));
    // Go answers nothing when its runtime has given up, which in practice means that memory ran out.
    if (!answer) throw new Error("the engine ran out of memory");
    scope.postMessage({ id, ...answer }, { transfer: answer.arrays?.map((array) => array.buffer) });
  } catch (error) {
    scope.postMessage({ id, fatal: error instanceof Error ? error.message : String(error) });
  }
};
