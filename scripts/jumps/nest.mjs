// Orders segments so that every branch goes forwards, or back to the start of a loop that holds it.

/**
 * @import { Segment } from "./read.mjs"
 * @typedef {{ first: Segment, members: Set<Segment>, body: Item[] | null }} Item A loop, or with no body one segment.
 */

/** The segment that it falls into comes last. @param {Segment} segment */
export const successors = (segment) => segment.parts.flatMap((part) => ("to" in part && part.to ? [part.to] : []));

/**
 * Tarjan's strongly connected components, in an order that branches follow. Each becomes a loop, which is split in
 * the same way once the branches to its first segment are set aside.
 * @param {Segment[]} roots
 * @param {(segment: Segment) => boolean} follows Whether branches to a segment count.
 * @returns {Item[]}
 */
export function nest(roots, follows = () => true) {
  /** A segment's place on the stack, or Infinity once it has its item. @type {Map<Segment, number>} */
  const places = new Map();
  /** @type {Segment[]} */
  const stack = [];
  /** @type {Item[]} */
  const items = [];

  /** @param {Segment} first @returns {number} The lowest place on the stack that it leads to. */
  function visit(first) {
    const place = stack.push(first) - 1;
    places.set(first, place);
    let lowest = Infinity;
    for (const next of successors(first)) if (follows(next)) lowest = Math.min(lowest, places.get(next) ?? visit(next));
    if (lowest < place) return lowest;
    const members = new Set(stack.splice(place));
    for (const member of members) places.set(member, Infinity);
    items.push({ first, members, body: lowest === place ? nest([first], (next) => next !== first && members.has(next)) : null });
    return Infinity;
  }

  for (const root of roots) if (!places.has(root)) visit(root);
  return items.reverse();
}
