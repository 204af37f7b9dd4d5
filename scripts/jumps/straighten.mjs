// Go compiles every jump in a function to a trip through one table, which hides its loops from the browser's
// compiler and keeps variables out of registers. This rewrites the jumps, and changes nothing that is computed.
import { Reader, unsigned, Writer } from "./bytes.mjs";
import { readLayout } from "./read.mjs";
import { writeLayout } from "./write.mjs";

const HEADER_BYTES = 8;
const CODE_SECTION = 10;
/** Ordering recurses once for each segment. Functions as long as this only fill tables. */
const MOST_SEGMENTS = 2000;

/** @param {Uint8Array} module As Go's linker wrote it. */
export function straighten(module) {
  const [reader, out] = [new Reader(module), new Writer()];
  out.write(module.subarray(0, HEADER_BYTES));
  for (reader.at = HEADER_BYTES; reader.at < module.length; ) {
    const id = module[reader.at++];
    out.write([id]);
    out.sized(id === CODE_SECTION ? straightenCode(reader.sized()) : reader.sized());
  }
  return out.bytes;
}

/** @param {Uint8Array} section */
function straightenCode(section) {
  const [reader, out, rewritten] = [new Reader(section), new Writer(), new Writer()];
  const count = reader.integer();
  out.write(unsigned(count));
  for (let k = 0; k < count; k++) {
    const body = reader.sized();
    const layout = readLayout(body);
    rewritten.length = 0;
    if (layout && layout.segments.length <= MOST_SEGMENTS) writeLayout(layout, rewritten);
    out.sized(rewritten.length > 0 ? rewritten.bytes : body);
  }
  return out.bytes;
}
