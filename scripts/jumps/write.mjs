// Writes a function's segments with direct branches and real loops.
//
// WebAssembly enters a loop only at its start. So a loop that can be entered in the middle, by a goroutine that
// resumes or by a goto, starts with a table on the counter, which is 0 on every other way in.
import * as op from "./bytes.mjs";
import { nest, successors } from "./nest.mjs";

/**
 * @import { Item } from "./nest.mjs"
 * @import { Branch, Layout, Segment } from "./read.mjs"
 * @typedef {{ item: Item, middle: boolean }} Label It leads to the first segment of the item, or else to its table.
 */

/** @param {number} value */
const setCounter = (value) => [...op.constant(value), op.LOCAL_SET, 0];

/** @param {Layout} layout @param {op.Writer} out */
export function writeLayout({ head, tail, segments }, out) {
  const resumed = segments.filter((segment) => segment.resumed);
  const items = nest(resumed);
  /** The open blocks and loops, the outermost first. @type {(Label & { back?: boolean })[]} */
  const open = [];
  /** @type {Map<Segment, Segment[]>} */
  const sources = new Map(segments.map((segment) => [segment, []]));
  for (const segment of segments) for (const next of successors(segment)) sources.get(next)?.push(segment);

  /** @type {(segment: Segment, item: Item) => boolean} */
  const enteredFromOutside = (segment, item) => segment.resumed || !sources.get(segment)?.every((from) => item.members.has(from));
  /** @type {Map<Item, Segment[]>} */
  const known = new Map();
  /** Where a loop is entered, other than at its start. @param {Item} item */
  function middles(item) {
    const found = known.get(item) ?? [...item.members].filter((each) => each !== item.first && enteredFromOutside(each, item));
    known.set(item, found);
    return found;
  }

  /** @param {Segment} to */
  const labelOf = (to) =>
    open.findLastIndex(({ item, middle }) => (middle ? item.members.has(to) && to !== item.first : item.first === to));

  /** @param {Branch} branch */
  function writeBranch({ to, conditional, depth }) {
    const label = to ? labelOf(to) : -1;
    if (to && label < 0) throw new Error("A jump in Go's WebAssembly has nowhere to go.");
    if (to && open[label].middle) out.write(setCounter(to.counters[0]));
    else if (to && open[label].back && middles(open[label].item).length > 0) out.write(setCounter(0));
    out.write([conditional ? op.BR_IF : op.BR, ...op.unsigned(depth + open.length - 1 - label)]);
  }

  /** Goes where the counter says unless it is 0, and traps if that is none of `entries`. @param {Segment[]} entries */
  function writeTable(entries) {
    const least = Math.min(...entries.map(({ counters }) => counters[0]));
    /** @type {number[]} */
    const labels = [];
    for (const entry of entries) {
      const label = open.length + 1 - labelOf(entry);
      for (const counter of entry.counters) labels[counter - least] = label;
    }
    out.write([op.LOCAL_GET, 0, op.IF, op.NO_RESULT, op.BLOCK, op.NO_RESULT, op.LOCAL_GET, 0]);
    if (least > 0) out.write([...op.constant(least), op.I32_SUB]);
    out.write([op.BR_TABLE, ...op.unsigned(labels.length), ...Array.from(labels, (label) => op.unsigned(label ?? 0)).flat(), 0]);
    out.write([op.END, op.UNREACHABLE, op.END]);
  }

  /** @param {Item[]} sequence @param {Segment[]} entries @param {Segment} start Where a counter of 0 leads. */
  function writeSequence(sequence, entries, start) {
    const entered = new Set(entries);
    const labels = sequence.map((item, k) => {
      const before = sequence[k - 1];
      const onlyFallenInto = (/** @type {Segment} */ from) =>
        from === before?.first &&
        !before.body &&
        successors(from).indexOf(item.first) === successors(from).length - 1 &&
        fallsInto(from, item);
      const branchedTo = k > 0 && !sources.get(item.first)?.every((from) => item.members.has(from) || onlyFallenInto(from));
      const atFirst = branchedTo || entered.has(item.first) ? [{ item, middle: false }] : [];
      return middles(item).length > 0 ? [...atFirst, { item, middle: true }] : atFirst;
    });
    for (const label of labels.flat().reverse()) {
      out.write([op.BLOCK, op.NO_RESULT]);
      open.push(label);
    }
    if (entries.length > 0) writeTable(entries);
    if (sequence[0].first !== start) writeBranch({ to: start, conditional: false, depth: 0 });
    for (const [k, item] of sequence.entries()) {
      for (const { middle } of labels[k]) {
        out.write(middle ? [...setCounter(0), op.END] : [op.END]);
        open.pop();
      }
      if (item.body) writeLoop(item, item.body);
      else writeSegment(item.first, sequence[k + 1]);
    }
  }

  /** @param {Item} item @param {Item[]} body */
  function writeLoop(item, body) {
    out.write([op.LOOP, op.NO_RESULT]);
    open.push({ item, middle: false, back: true });
    writeSequence(body, middles(item), item.first);
    open.pop();
    out.write([op.END]);
  }

  /** @param {Segment} segment @param {Item | undefined} next */
  function writeSegment(segment, next) {
    for (const part of fallsInto(segment, next) ? segment.parts.slice(0, -1) : segment.parts) {
      if ("to" in part) writeBranch(part);
      else out.write(part);
    }
  }

  out.write(head);
  writeSequence(items, resumed, segments[0]);
  out.write(tail);
}

/** Whether a segment ends by going to the item that is written after it. @param {Segment} segment @param {Item | undefined} next */
function fallsInto({ parts }, next) {
  const last = parts[parts.length - 1];
  return "to" in last && !last.conditional && last.to === next?.first;
}
