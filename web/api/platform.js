// The two things that differ between a page and Node: reading the package's files, and starting a thread.
import { labError, messageOf } from "./errors.js";

/**
 * @typedef {object} Thread
 * @property {(message: object, transfer: Transferable[]) => void} post
 * @property {(busy: boolean) => void} hold Whether the thread keeps a Node process alive.
 * @property {() => unknown} terminate
 *
 * @typedef {{ onMessage: (data: any) => void, onFailure: (reason: string) => void }} Listeners
 * @typedef {(name: string) => Promise<Response>} ReadAsset
 */

const inNode = typeof Worker === "undefined" && Boolean(globalThis.process?.versions?.node);

// Gives worker.js the two globals of a Web Worker that it uses.
const NODE_PRELUDE = `const { parentPort } = require("node:worker_threads");
globalThis.postMessage = (message, options) => parentPort.postMessage(message, options?.transfer);
parentPort.on("message", (data) => globalThis.onmessage({ data }));
`;

/** @param {URL} home The folder of the package. @returns {ReadAsset} */
export function assetReader(home) {
  return async (name) => {
    const url = new URL(name, home);
    try {
      if (inNode) return new Response(await (await import("node:fs/promises")).readFile(url));
      const response = await fetch(url);
      if (!response.ok) throw new Error(`the server answered ${response.status}`);
      return response;
    } catch (error) {
      throw labError("load", `Could not load ${name}: ${messageOf(error)}.`);
    }
  };
}

export function requireWebAssembly() {
  if (typeof WebAssembly === "undefined") {
    throw labError("load", "This browser has WebAssembly turned off, and the lab's engine needs it.");
  }
}

/** @param {ReadAsset} read */
export async function compileEngine(read) {
  requireWebAssembly();
  const response = await read("montelab.wasm");
  try {
    if (inNode) return await WebAssembly.compile(await response.arrayBuffer());
    // Streaming insists on the exact MIME type, which many static hosts do not send.
    const typed = response.headers.get("content-type") === "application/wasm";
    const headers = { "content-type": "application/wasm" };
    return await WebAssembly.compileStreaming(typed ? response : new Response(response.body, { headers }));
  } catch (error) {
    throw labError("load", `The lab's WebAssembly engine did not compile: ${messageOf(error)}`);
  }
}

/**
 * @param {ReadAsset} read
 * @param {URL | null} home Where worker.js can be addressed, if anywhere.
 * @returns {Promise<(listeners: Listeners) => Thread>}
 */
export async function threadStarter(read, home) {
  const source = async () => (await read("worker.js")).text();
  if (inNode) {
    const threads = await import("node:worker_threads");
    const code = NODE_PRELUDE + (await source());
    return ({ onMessage, onFailure }) => {
      const worker = new threads.Worker(code, { eval: true, execArgv: [] });
      worker.on("message", onMessage);
      worker.on("error", (error) => onFailure(messageOf(error)));
      worker.on("exit", () => onFailure("it exited"));
      return {
        post: (message, transfer) => worker.postMessage(message, /** @type {ArrayBuffer[]} */ (transfer)),
        hold: (busy) => (busy ? worker.ref() : worker.unref()),
        terminate: () => worker.terminate(),
      };
    };
  }
  // A worker's script must have the page's origin, so an embed from another host goes through a blob.
  const url =
    home && home.origin === globalThis.origin
      ? new URL("worker.js", home)
      : URL.createObjectURL(new Blob([await source()], { type: "text/javascript" }));
  return ({ onMessage, onFailure }) => {
    const worker = new Worker(url);
    worker.onmessage = (event) => onMessage(event.data);
    worker.onerror = (event) => {
      event.preventDefault();
      onFailure(event.message ?? "its script did not load");
    };
    return { post: (message, transfer) => worker.postMessage(message, transfer), hold() {}, terminate: () => worker.terminate() };
  };
}

export async function processorCount() {
  return inNode ? (await import("node:os")).availableParallelism() : (navigator.hardwareConcurrency ?? 2);
}
