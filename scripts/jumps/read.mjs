// Takes apart a function as Go lays it out:
//
//   block                  left to unwind the stack; only if the function calls
//     loop                 only if it jumps
//       block ... block    one for each segment
//         br_table on the counter, local 0
//       end  segment 0  end  segment 1  ...
//     end
//     unreachable
//   end  i32.const 1
//
// A jump sets the counter and goes round the loop. A goroutine resumes by calling the function with the counter set.
import * as op from "./bytes.mjs";

/**
 * @typedef {object} Branch A way out of a segment.
 * @property {Segment | null} to Null unwinds the stack.
 * @property {boolean} conditional
 * @property {number} depth Of the segment's own blocks around it.
 *
 * @typedef {object} Segment
 * @property {(Uint8Array | Branch)[]} parts
 * @property {number[]} counters The values of the counter that lead here.
 * @property {boolean} resumed Whether a goroutine can resume here.
 *
 * @typedef {{ head: Uint8Array, tail: Uint8Array, segments: Segment[] }} Layout Head and tail surround the loop.
 */

const STACK_POINTER = 1;
const COPY_STACK_POINTER = [0x23, 0, op.LOCAL_SET, STACK_POINTER];

/** Gives null for a function of any other form. @param {Uint8Array} body @returns {Layout | null} */
export function readLayout(body) {
  const reader = new op.Reader(body);
  for (let groups = reader.integer(); groups > 0; groups--, reader.at++) reader.integer();
  reader.accept(...COPY_STACK_POINTER);
  const start = reader.at;
  const jumps = reader.accept(op.LOOP, op.NO_RESULT) || reader.accept(op.BLOCK, op.NO_RESULT, op.LOOP, op.NO_RESULT);
  while (reader.accept(op.BLOCK, op.NO_RESULT));
  const opened = (reader.at - start) / 2;
  if (!reader.accept(op.LOCAL_GET, 0, op.BR_TABLE)) return null;
  const table = Array.from({ length: reader.integer() + 1 }, () => reader.integer());
  const count = table[table.length - 1] + 1;
  const calls = opened - count - Number(jumps);
  if (!reader.accept(op.END) || (calls !== 0 && calls !== 1)) return null;

  /** @type {Segment[]} */
  const segments = Array.from({ length: count }, (_, k) => ({ parts: [], counters: [], resumed: k === 0 }));
  for (const [counter, k] of table.entries()) segments[k].counters.push(counter);
  for (const [k, segment] of segments.entries()) {
    const outside = { loop: jumps ? count - 1 - k : -1, unwind: calls ? count - 1 - k + Number(jumps) : -1 };
    if (!readSegment(reader, segment, segments[k + 1], outside, (counter) => segments[table[counter]])) return null;
  }
  return { head: body.subarray(0, start + 2 * calls), tail: body.subarray(reader.at - Number(!jumps)), segments };
}

/**
 * Reads up to and including the `end` after a segment.
 * @param {op.Reader} reader @param {Segment} segment @param {Segment | undefined} next
 * @param {{ loop: number, unwind: number }} outside The labels, as seen from the top of the segment.
 * @param {(counter: number) => Segment} segmentAt
 */
function readSegment(reader, segment, next, outside, segmentAt) {
  let [copied, depth, ended, readsLocals] = [reader.at, 0, false, false];
  /** @param {number} from @param {Branch} [branch] */
  const cut = (from, branch) => {
    if (from > copied) segment.parts.push(reader.bytes.subarray(copied, from));
    if (branch) segment.parts.push(branch);
    copied = reader.at;
  };
  for (;;) {
    const from = reader.at;
    const jump = readJump(reader, outside.loop + depth);
    if (jump) {
      cut(from, { to: segmentAt(jump.counter), conditional: jump.conditional, depth });
      ended ||= depth === 0 && !jump.conditional;
      continue;
    }
    if (reader.bytes[from] === op.BR_TABLE) return false;
    const opcode = reader.instruction();
    if (opcode === op.END && depth === 0) {
      cut(from, next && !ended ? { to: next, conditional: false, depth } : undefined);
      if (!next && !ended) segment.parts.push(Uint8Array.of(op.UNREACHABLE));
      return true;
    }
    if (opcode === op.END) depth--;
    else if (opcode === op.BLOCK || opcode === op.LOOP || opcode === op.IF) depth++;
    else if (opcode === op.NOP) cut(from);
    else if (opcode === op.LOCAL_GET) readsLocals ||= reader.operand !== STACK_POINTER;
    else if (opcode === op.RETURN || opcode === op.UNREACHABLE) ended ||= depth === 0;
    else if ((opcode === op.BR || opcode === op.BR_IF) && reader.operand >= depth) {
      if (outside.unwind < 0 || reader.operand !== outside.unwind + depth) return false;
      cut(from, { to: null, conditional: opcode === op.BR_IF, depth });
      // A goroutine resumes after a call, or, when it recovers from a panic, at a call that needs no locals.
      if (depth === 0 && next) next.resumed = true;
      if (depth === 0 && !readsLocals) segment.resumed = true;
    }
  }
}

/** Reads a jump, alone or as the whole of an `if`, if one comes next. @param {op.Reader} reader @param {number} loop */
function readJump(reader, loop) {
  const from = reader.at;
  const conditional = reader.bytes[from] === op.IF;
  if (conditional) reader.at += 2;
  if (reader.bytes[reader.at++] === op.I32_CONST) {
    const counter = reader.integer();
    const jumps = reader.bytes[reader.at] === op.LOCAL_SET && reader.accept(op.LOCAL_SET, 0, op.BR);
    if (jumps && reader.integer() === loop + Number(conditional) && (!conditional || reader.accept(op.END))) {
      return { counter, conditional };
    }
  }
  reader.at = from;
  return null;
}
