// The little of WebAssembly's binary format that cutting the engine in two, and joining it again, needs.

/** @typedef {Uint8Array<ArrayBuffer>} Bytes */

const CODE_SECTION = 10;
/** The body of a function that has been left out: it traps. */
export const ABSENT = Uint8Array.of(0, 0, 0x0b);
/** Both parts end with the same hash of the whole, so that those of different builds are never joined. */
export const STAMP_LENGTH = 16;

export class Reader {
  /** @param {Bytes} bytes */
  constructor(bytes, at = 0) {
    this.bytes = bytes;
    this.at = at;
  }

  get done() {
    return this.at >= this.bytes.length;
  }

  /** An LEB128 number that is not negative. */
  number() {
    let value = 0;
    for (let scale = 1, more = true; more; scale *= 128) {
      value += (this.bytes[this.at] & 127) * scale;
      more = this.bytes[this.at++] > 127;
    }
    return value;
  }

  /** Bytes that are preceded by their length. */
  sized() {
    const length = this.number();
    this.at += length;
    return this.bytes.subarray(this.at - length, this.at);
  }

  /** @template T @param {() => T} item */
  list(item) {
    return Array.from({ length: this.number() }, item);
  }
}

/** LEB128 that reads the same signed or unsigned. @param {number} value */
export function number(value) {
  const bytes = [];
  for (; value > 63; value >>>= 7) bytes.push((value & 127) | 128);
  return Uint8Array.of(...bytes, value);
}

/** @param {Bytes[]} parts */
export function concat(parts) {
  const whole = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** @param {Bytes} bytes */
export const sized = (bytes) => [number(bytes.length), bytes];

/** @param {Bytes} module */
export function sectionsOf(module) {
  const sections = [];
  for (const read = new Reader(module, 8); !read.done; ) sections.push({ id: read.number(), content: read.sized() });
  return sections;
}

/** @param {Bytes} module @param {(id: number, content: Bytes) => Bytes | null} change Null drops a section. */
export function mapSections(module, change) {
  const sections = sectionsOf(module).flatMap(({ id, content }) => {
    const changed = change(id, content);
    return changed ? [Uint8Array.of(id), ...sized(changed)] : [];
  });
  return concat([module.subarray(0, 8), ...sections]);
}

/** @param {Bytes} module @param {(body: Bytes, index: number) => Bytes} change */
export const mapFunctions = (module, change) =>
  mapSections(module, (id, content) => {
    if (id !== CODE_SECTION) return content;
    const read = new Reader(content);
    const bodies = read.list(() => read.sized());
    return concat([number(bodies.length), ...bodies.map(change).flatMap(sized)]);
  });

/** @param {Bytes} body */
export const isAbsent = (body) => body.length === ABSENT.length && body.every((byte, i) => byte === ABSENT[i]);

/** @param {Bytes} first @param {Bytes} rest The bodies that `first` lacks, in order. */
export function joinEngine(first, rest) {
  if (String(first.subarray(-STAMP_LENGTH)) !== String(rest.subarray(-STAMP_LENGTH)))
    throw new Error("the parts are of different builds");
  const missing = new Reader(rest);
  return mapFunctions(first, (body) => (isAbsent(body) ? missing.sized() : body));
}
