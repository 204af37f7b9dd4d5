// Holds the WebAssembly modules that the engine generates, and lets Go call them with no JavaScript in between.

const [I32, F64, FUNCTION, FUNCREF] = [0x7f, 0x7c, 0x60, 0x70];
const [LOCAL_GET, CALL_INDIRECT, END] = [0x20, 0x11, 0x0b];

/** Short lists only: the length takes one byte. @param {number[]} bytes */
const sized = (bytes) => [bytes.length, ...bytes];
/** @param {string} text */
const name = (text) => sized([...new TextEncoder().encode(text)]);
/** @param {number} id @param {number[][]} entries */
const section = (id, ...entries) => [id, ...sized([entries.length, ...entries.flat()])];
/** @param {number} count */
const signature = (count) => [FUNCTION, ...sized(Array(count).fill(I32)), 1, F64];

/** Exports a `table`, and `run(frame, a, b, c, slot)`, which calls `table[slot](frame, a, b, c)`. */
const DISPATCHER = new Uint8Array([
  ...[0, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
  ...section(1, signature(4), signature(5)),
  ...section(3, [1]),
  ...section(4, [FUNCREF, 0, 0]),
  ...section(7, [...name("run"), 0, 0], [...name("table"), 1, 0]),
  ...section(10, sized([0, ...[0, 1, 2, 3, 4].flatMap((local) => [LOCAL_GET, local]), CALL_INDIRECT, 0, 0, END])),
]);

/**
 * Add `imports` to those of the Go module, and `attach` its instance before running it.
 * @returns {{ imports: WebAssembly.Imports, attach: (instance: WebAssembly.Instance) => void }}
 */
export function kernelHost() {
  const dispatcher = new WebAssembly.Instance(new WebAssembly.Module(DISPATCHER)).exports;
  const table = /** @type {WebAssembly.Table} */ (dispatcher.table);
  /** @type {number[]} */
  const freeSlots = [];
  /** @type {WebAssembly.Exports} */
  let go = {};

  /** @param {number} address @param {number} length @returns {number} A slot, or -1 to make Go interpret instead. */
  function install(address, length) {
    const bytes = new Uint8Array(/** @type {WebAssembly.Memory} */ (go.mem).buffer, address >>> 0, length);
    try {
      const { run } = new WebAssembly.Instance(new WebAssembly.Module(bytes), { go, kernel: { table } }).exports;
      const slot = freeSlots.pop() ?? table.grow(1);
      table.set(slot, run);
      return slot;
    } catch (error) {
      console.warn(`Monte Lab could not compile a model, and will run it more slowly: ${error}`);
      return -1;
    }
  }

  /** @param {number} slot */
  function release(slot) {
    table.set(slot, null);
    freeSlots.push(slot);
  }

  return {
    imports: { kernel: { run: dispatcher.run, install, release } },
    attach(instance) {
      go = instance.exports;
    },
  };
}
