// Makes Go's WebAssembly smaller without touching its code.
import { concat, mapSections, number, Reader, sized } from "../web/api/wasm-format.js";

/** @import { Bytes } from "../web/api/wasm-format.js" */

const [CUSTOM_SECTION, DATA_SECTION] = [0, 11];
/** The head of the table of functions, as Go has written it since 1.20. Any other layout is left alone. */
const TABLE_MAGIC = Buffer.from([0xf1, 0xff, 0xff, 0xff, 0, 0, 1, 8]);
/** Places within a function's record. */
const [STACK_SIZES, FILES, LINES, EXTRA_COUNT, UNIT, FIRST_LINE, EXTRA] = [16, 20, 24, 28, 32, 36, 44];
/** The extra tables that only preemption by signal, and the arguments in a traceback, read. */
const UNUSED_EXTRA = [0, 3];

/** Go leaves out zeros by cutting its data into 100,000 segments, which compresses worse than the zeros. @param {Bytes} section */
function flatten(section) {
  const read = new Reader(section);
  const segments = read.list(() => {
    read.at += 2;
    const address = read.number();
    read.at++;
    return { address, bytes: read.sized() };
  });
  const memory = Buffer.alloc(segments.reduce((end, { address, bytes }) => Math.max(end, address + bytes.length), 0));
  for (const { address, bytes } of segments) memory.set(bytes, address);
  return memory;
}

/** Blanks the tables of files and lines. A traceback still names each function. @param {Buffer<ArrayBuffer>} memory */
function dropLineNumbers(memory) {
  const head = memory.indexOf(TABLE_MAGIC);
  if (head < 0) return;
  const word = (/** @type {number} */ i) => Number(memory.readBigUInt64LE(head + 8 + 8 * i));
  const [count, tables, functions] = [word(0), head + word(6), head + word(7)];
  const old = Buffer.from(memory.subarray(tables, functions));
  memory.fill(0, tables, functions);
  /** @type {Map<number, number>} */
  const moved = new Map([[0, 0]]);
  let free = 1;

  /** Moves the table that a field points to up against those already kept. @param {number} field */
  function keep(field) {
    const from = memory.readUInt32LE(field);
    if (!moved.has(from)) {
      // Pairs of a change in value and a distance, until a change of zero that is not the first.
      const read = new Reader(old, from);
      for (let first = true; read.number() !== 0 || first; first = false) read.number();
      moved.set(from, free);
      free += old.copy(memory, tables + free, from, read.at);
    }
    memory.writeUInt32LE(moved.get(from) ?? 0, field);
  }

  for (let i = 0; i < count; i++) {
    const record = functions + memory.readUInt32LE(functions + 8 * i + 4);
    keep(record + STACK_SIZES);
    for (const field of [FILES, LINES, UNIT, FIRST_LINE]) memory.writeUInt32LE(0, record + field);
    for (let k = 0; k < memory.readUInt32LE(record + EXTRA_COUNT); k++) {
      if (UNUSED_EXTRA.includes(k)) memory.writeUInt32LE(0, record + EXTRA + 4 * k);
      else keep(record + EXTRA + 4 * k);
    }
  }
}

/** One segment for each stretch of memory between long runs of zeros. @param {Buffer<ArrayBuffer>} memory */
function dataSection(memory) {
  const gap = Buffer.alloc(1024);
  const segments = [];
  for (let start = 0, end = 0; end < memory.length; start = end) {
    while (memory[start] === 0) start++;
    end = memory.indexOf(gap, start);
    if (end < 0) end = memory.length;
    segments.push(concat([Uint8Array.of(0, 0x41), number(start), Uint8Array.of(0x0b), ...sized(memory.subarray(start, end))]));
  }
  return concat([number(segments.length), ...segments]);
}

/** @param {Bytes} module */
export const slim = (module) =>
  mapSections(module, (id, content) => {
    if (id !== DATA_SECTION) return id === CUSTOM_SECTION ? null : content;
    const memory = flatten(content);
    dropLineNumbers(memory);
    return dataSection(memory);
  });
