// Reading and writing the binary format of WebAssembly, as far as Go's compiler uses it.
import { number } from "../../web/api/wasm-format.js";

export const [UNREACHABLE, NOP, BLOCK, LOOP, IF, END] = [0x00, 0x01, 0x02, 0x03, 0x04, 0x0b];
export const [BR, BR_IF, BR_TABLE, RETURN] = [0x0c, 0x0d, 0x0e, 0x0f];
export const [LOCAL_GET, LOCAL_SET, I32_CONST, I32_SUB, NO_RESULT] = [0x20, 0x21, 0x41, 0x6b, 0x40];
const [F32_CONST, F64_CONST, PREFIX] = [0x43, 0x44, 0xfc];

/** How many integers follow each opcode, or -1 where that is not known. */
const OPERANDS = new Int8Array(256).fill(-1);
for (const [first, last, count] of [
  [0x00, 0x01, 0], // unreachable, nop
  [0x02, 0x04, 1], // block, loop, if
  [0x05, 0x05, 0], // else
  [0x0b, 0x0b, 0], // end
  [0x0c, 0x0d, 1], // br, br_if
  [0x0f, 0x0f, 0], // return
  [0x10, 0x10, 1], // call
  [0x11, 0x11, 2], // call_indirect
  [0x1a, 0x1b, 0], // drop, select
  [0x20, 0x24, 1], // locals and globals
  [0x28, 0x3e, 2], // loads and stores
  [0x3f, 0x42, 1], // the memory's size, and integer constants
  [0x45, 0xc4, 0], // arithmetic
]) {
  OPERANDS.fill(count, first, last + 1);
}

/** The same after PREFIX: conversions, then memory.init, data.drop, memory.copy and memory.fill. */
const PREFIXED_OPERANDS = [0, 0, 0, 0, 0, 0, 0, 0, 2, 1, 2, 1];

export class Reader {
  at = 0;
  /** The first integer of the last instruction. */
  operand = 0;

  /** @param {Uint8Array} bytes */
  constructor(bytes) {
    this.bytes = bytes;
  }

  /** A negative constant is skipped, but not read correctly. */
  integer() {
    for (let value = 0, scale = 1; ; scale *= 128) {
      const byte = this.bytes[this.at++];
      value += (byte & 127) * scale;
      if (!(byte & 128)) return value;
    }
  }

  /** Moves past an instruction other than br_table, and gives its opcode. */
  instruction() {
    const opcode = this.bytes[this.at++];
    if (opcode === F32_CONST || opcode === F64_CONST) {
      this.at += opcode === F32_CONST ? 4 : 8;
      return opcode;
    }
    const count = opcode === PREFIX ? PREFIXED_OPERANDS[this.integer()] : OPERANDS[opcode];
    if (!(count >= 0)) throw new Error(`Go's WebAssembly has an instruction that is not known here: 0x${opcode?.toString(16)}`);
    if (count > 0) this.operand = this.integer();
    if (count > 1) this.integer();
    return opcode;
  }

  /** Moves past `expected` if it comes next. @param {number[]} expected */
  accept(...expected) {
    const found = expected.every((byte, k) => this.bytes[this.at + k] === byte);
    if (found) this.at += expected.length;
    return found;
  }
}

export class Writer {
  #buffer = new Uint8Array(1 << 16);
  length = 0;

  /** @param {ArrayLike<number>} bytes */
  write(bytes) {
    if (this.length + bytes.length > this.#buffer.length) {
      const larger = new Uint8Array(2 * (this.length + bytes.length));
      larger.set(this.#buffer);
      this.#buffer = larger;
    }
    this.#buffer.set(bytes, this.length);
    this.length += bytes.length;
  }

  /** What has been written since the last call. */
  take() {
    const bytes = this.#buffer.slice(0, this.length);
    this.length = 0;
    return bytes;
  }
}

/** @param {number} value @returns {number[]} */
export const unsigned = (value) => (value < 128 ? [value] : [(value & 127) | 128, ...unsigned(value >>> 7)]);

/** The instruction for a constant that is not negative. @param {number} value */
export const constant = (value) => [I32_CONST, ...number(value)];
