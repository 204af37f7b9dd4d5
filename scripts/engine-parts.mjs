// Cuts the engine in two for the page: the functions that its opening run calls, found by running it, and all the rest.
import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import {
  ABSENT,
  concat,
  isAbsent,
  mapFunctions,
  number,
  Reader,
  STAMP_LENGTH,
  sectionsOf,
  sized,
} from "../web/api/wasm-format.js";
import { readGallery } from "./examples.mjs";
import { cache, dist, update } from "./files.mjs";

/** @import { Lab } from "../web/api/types.js" @import { Bytes } from "../web/api/wasm-format.js" */

/** Go keeps these bytes for its arguments and environment, which the engine has none of. */
const [MARKS, MARKS_END] = [8192, 12288];
/** Which of these run depends on timing, on the order of a map, and on how many workers share a run. */
const ALWAYS =
  /^(main|runtime|internal|sync|syscall|time|montelab_internal_(wasm|engine_lab)|slices.*(json|Ordered.*string))|^[^.]*$/;

/** The names of the module's own functions, in order. @param {Bytes} named */
function functionNames(named) {
  const read = sectionsOf(named)
    .filter(({ id }) => id === 0)
    .map(({ content }) => new Reader(content))
    .find((section) => String(Buffer.from(section.sized())) === "name");
  if (!read) throw new Error("the engine was built without the names of its functions");
  read.number();
  read.number();
  return read.list(() => {
    read.number();
    return String(Buffer.from(read.sized()));
  });
}

/** Makes a function set its own bit in memory as it starts. @param {Bytes} body @param {number} index */
function marking(body, index) {
  const read = new Reader(body);
  read.list(() => [read.number(), read.number()]);
  const [constant, load, or, store] = [0x41, 0x2d, 0x72, 0x3a];
  const address = [constant, ...number(MARKS + (index >> 3))];
  const mark = Uint8Array.of(...address, ...address, load, 0, 0, constant, ...number(1 << (index & 7)), or, store, 0, 0);
  return concat([body.subarray(0, read.at), mark, body.subarray(read.at)]);
}

/** Does what the page does as it opens. @param {Lab} lab @param {string} opening */
async function openAsThePageDoes(lab, opening) {
  await lab.methods();
  const { example, ...spec } = await lab.unstable.expand({ example: opening });
  await lab.unstable.inspect(spec);
  const session = await lab.unstable.open(spec);
  await session.stage({ step: 0 });
  for (const from of [0, 500, 100]) await session.frames(from, 64, /** @type {{}} */ ({ brief: from === 500 }));
  const { figures } = await session.compute({ onPartial() {} });
  await session.withTruth();
  for (const { id, featured } of figures) if (featured) await session.chart(id, {});
  session.release();
}

/** @param {Bytes} whole @param {string} opening @returns {Promise<(index: number) => boolean>} */
async function functionsCalled(whole, opening) {
  const marks = join(cache, "engine-marks.bin");
  const spy = `{ const { instantiate } = WebAssembly, post = postMessage; let memory;
    WebAssembly.instantiate = async (...args) => { const made = await instantiate(...args); memory ??= made.exports?.mem; return made; };
    globalThis.postMessage = (...args) => {
      require("node:fs").writeFileSync(${JSON.stringify(marks)}, new Uint8Array(memory.buffer, ${MARKS}, ${MARKS_END - MARKS}));
      post(...args);
    }; }`;
  const changed = { "montelab.wasm": mapFunctions(whole, marking), "worker.js": spy + readFileSync(join(dist, "worker.js")) };
  const readAsset = async (/** @type {string} */ name) =>
    new Response(Reflect.get(changed, name) ?? readFileSync(join(dist, name)));
  const { createLab } = await import(pathToFileURL(join(dist, "montelab.js")).href);
  const lab = await createLab({ workers: 1, unstable: { readAsset } });
  try {
    await openAsThePageDoes(lab, opening);
    await lab.methods();
    const bits = readFileSync(marks);
    return (index) => Boolean(bits[index >> 3] & (1 << (index & 7)));
  } finally {
    await lab.close();
  }
}

/** @param {string} namedPath The engine as Go wrote it. */
export async function writeEngineParts(namedPath) {
  const whole = readFileSync(join(dist, "montelab.wasm"));
  const { course, examples } = readGallery();
  const opening = JSON.stringify(examples.find(({ id }) => id === course.opening));
  const stamp = createHash("sha256").update(String(ALWAYS)).update(whole).update(opening).digest().subarray(0, STAMP_LENGTH);
  const restPath = join(dist, "montelab-rest.bin");
  if (existsSync(restPath) && stamp.equals(readFileSync(restPath).subarray(-STAMP_LENGTH))) return;

  const [names, called] = [functionNames(readFileSync(namedPath)), await functionsCalled(whole, course.opening)];
  /** @type {Bytes[]} */
  const rest = [];
  const first = mapFunctions(whole, (body, index) => {
    if ((called(index) || ALWAYS.test(names[index])) && !isAbsent(body)) return body;
    rest.push(...sized(body));
    return ABSENT;
  });
  const namelessSection = [Uint8Array.of(0), ...sized(concat([Uint8Array.of(0), stamp]))];
  update(join(dist, "montelab-first.wasm"), concat([first, ...namelessSection]));
  update(restPath, concat([...rest, stamp]));
}
