// Prints where the engine's worker spends its time on one piece of work, after a warm call. Build first.
//   node bench/profile.mjs WORK [sample | run | diagnose | page] [REPEATS]
// WORK is a name in work.mjs, a gallery id or a spec as JSON. The whole profile goes to .cache/engine.cpuprofile.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { BroadcastChannel } from "node:worker_threads";
import { cache, dist, update } from "../scripts/files.mjs";
import { straighten } from "../scripts/jumps/straighten.mjs";
import { duration, withLab } from "./measure.mjs";
import { dragged, specs } from "./work.mjs";

/** @import { Profiler } from "node:inspector" @import { Lab, Spec } from "../web/api/types.js" */

const SHOWN = 30;

const PROFILER = `{
  const channel = new (require("node:worker_threads").BroadcastChannel)("profiler");
  const session = new (require("node:inspector").Session)();
  session.connect();
  session.post("Profiler.enable");
  session.post("Profiler.setSamplingInterval", { interval: 250 });
  channel.onmessage = ({ data }) => session.post(data, (_, reply) => channel.postMessage(reply));
}`;

/** What the page asks for from a move of a slider to the picture. @param {Lab} lab @param {Spec} spec */
async function asThePageDoes(lab, spec) {
  const [slider] = (await lab.unstable.inspect(spec)).sliders;
  if (slider) spec.sliders = { [slider.name]: slider.value + (slider.max - slider.min) / 1000 };
  const session = await lab.unstable.open(spec);
  const { figures } = await session.compute();
  await session.chart(figures[0].id, {});
  session.release();
}

/** @param {Profiler.Profile} profile */
function report({ nodes }) {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  /** @type {Record<string, Record<string, number>>} */
  const hits = { "by itself": {}, "with its callees": {} };
  /** @param {Profiler.ProfileNode | undefined} node @param {string[]} callers @returns {number} */
  function visit(node, callers) {
    const name = node?.callFrame.functionName
      .replace(/^\$?montelab_internal_(engine_)?/, "")
      .replace(/^wasm-function.*|^\$func1$/, "(kernel)");
    if (!node || name === undefined || name === "(idle)") return 0;
    const own = node.hitCount ?? 0;
    const all = (node.children ?? []).reduce((sum, id) => sum + visit(byId.get(id), [...callers, name]), own);
    hits["by itself"][name] = (hits["by itself"][name] ?? 0) + own;
    if (!callers.includes(name)) hits["with its callees"][name] = (hits["with its callees"][name] ?? 0) + all;
    return all;
  }
  const total = visit(nodes[0], []);
  for (const [heading, counts] of Object.entries(hits)) {
    console.log(`\nEach function ${heading}`);
    const shares = Object.entries(counts).map(([name, count]) => ({ name, share: count / total }));
    for (const { name, share } of shares
      .sort((a, b) => b.share - a.share)
      .slice(0, heading === "by itself" ? SHOWN : 3 * SHOWN)) {
      if (share >= 0.005) console.log(`${(100 * share).toFixed(1).padStart(6)}%  ${name}`);
    }
  }
}

const [work = "walk", call = "sample", repeats = "3"] = process.argv.slice(2);
const spec =
  Object.entries({ ...specs, ...dragged }).find(([name]) => name === work)?.[1] ??
  (work.startsWith("{") ? JSON.parse(work) : { example: work });
const files = new Map([
  ["montelab.wasm", straighten(readFileSync(join(cache, "montelab-named.wasm")))],
  ["worker.js", Buffer.from(PROFILER + readFileSync(join(dist, "worker.js"), "utf8"))],
]);
/** @param {string} name */
const readAsset = async (name) => new Response(files.get(name) ?? readFileSync(join(dist, name)));

await withLab({ workers: 1, unstable: { readAsset } }, async (lab) => {
  const channel = new BroadcastChannel("profiler");
  /** @param {string} command @returns {Promise<any>} */
  const profiler = (command) =>
    new Promise((resolve) => {
      channel.onmessage = (event) => resolve(/** @type {any} */ (event).data);
      channel.postMessage(command);
    });
  const { names, draws } = await lab.sample(spec);
  /** @type {Record<string, () => Promise<unknown>>} */
  const calls = {
    sample: () => lab.sample(spec),
    run: () => lab.run(spec),
    diagnose: () => lab.diagnose({ x: [draws[names[0]]] }),
    page: () => asThePageDoes(lab, spec),
  };
  const once = calls[call];
  await once();
  await profiler("Profiler.start");
  const began = performance.now();
  for (let i = 0; i < Number(repeats); i++) await once();
  const seconds = (performance.now() - began) / 1000;
  const { profile } = await profiler("Profiler.stop");
  channel.close();
  update(join(cache, "engine.cpuprofile"), JSON.stringify(profile));
  console.log(`${duration(seconds / Number(repeats))} a call, with the profiler on`);
  report(profile);
});
