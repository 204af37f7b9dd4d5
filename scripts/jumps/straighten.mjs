// Go compiles every jump in a function to a trip through one table, which hides its loops from the browser's
// compiler and keeps variables out of registers. This rewrites the jumps, and changes nothing that is computed.
import { mapFunctions } from "../../web/api/wasm-format.js";
import { Writer } from "./bytes.mjs";
import { readLayout } from "./read.mjs";
import { writeLayout } from "./write.mjs";

/** Ordering recurses once for each segment. Functions as long as this only fill tables. */
const MOST_SEGMENTS = 2000;

/** @param {import("../../web/api/wasm-format.js").Bytes} module As Go's linker wrote it. */
export function straighten(module) {
  const out = new Writer();
  return mapFunctions(new Uint8Array(module), (body) => {
    const layout = readLayout(body);
    if (!layout || layout.segments.length > MOST_SEGMENTS) return body;
    writeLayout(layout, out);
    return out.take();
  });
}
