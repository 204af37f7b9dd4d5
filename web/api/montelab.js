// The public API. types.d.ts documents it.
import { engineInParts, wholeEngine } from "./engine-source.js";
import { labError, messageOf } from "./errors.js";
import { Gallery } from "./gallery.js";
import { fromURL, toURL } from "./link.js";
import { assetReader, processorCount, threadStarter } from "./platform.js";
import { Pool } from "./pool.js";
import { RunSession } from "./session.js";
import { comparedSpecs, completeSpecs, encodeSpecs, flatten, isList, isRecord, requireSpec } from "./spec.js";

/** @import { Lab, LabOptions, RunOptions, Spec } from "./types.js" */

/** Each worker holds its own engine, so more than this cost memory for little gain. */
const DEFAULT_WORKER_LIMIT = 4;

/** @param {LabOptions} [options] @returns {Promise<Lab>} */
export async function createLab({ workers, unstable = {} } = {}) {
  if (workers !== undefined && !(Number.isInteger(workers) && workers >= 1)) {
    throw labError("spec", "workers must be a whole number, 1 or more.", { field: "workers" });
  }
  const home = unstable.readAsset ? null : new URL(".", import.meta.url);
  const read = unstable.readAsset ?? assetReader(/** @type {URL} */ (home));
  const source = unstable.parts ? engineInParts(read, unstable.parts === "rest-later") : wholeEngine(read);
  const [, startThread] = await Promise.all([source.current().module, threadStarter(read, home)]);
  const pool = new Pool(
    workers ?? Math.min(DEFAULT_WORKER_LIMIT, await processorCount()),
    startThread,
    source,
    unstable.onNotice,
  );
  try {
    await pool.pick().ready;
  } catch (error) {
    throw labError("load", `The lab's engine did not start. ${messageOf(error).replace(/ The lab has.*/, "")}`);
  }

  /** @type {(...call: Parameters<Pool["call"]>) => Promise<any>} */
  const ask = async (...call) => (await pool.call(...call)).body;
  const gallery = new Gallery(read, (name, candidates) => ask("nearest", { name, candidates }));

  /** @param {Spec} given @param {RunOptions} [options] */
  async function open(given, { signal } = {}) {
    const spec = await gallery.expand(given);
    const opening = { op: "open", ...encodeSpecs([spec, ...comparedSpecs(spec)]) };
    return RunSession.open(pool, opening, (filled) => completeSpecs(spec, filled), signal);
  }

  /** @template T @param {Promise<RunSession>} opening @param {(session: RunSession) => Promise<T>} use */
  async function using(opening, use) {
    const session = await opening;
    try {
      return await use(session);
    } finally {
      session.release();
    }
  }

  return {
    run: (spec, options) => using(open(spec, options), (session) => session.result(options)),
    async sample(spec, options) {
      // Replicates, comparisons and sweeps are no part of a sample, and do not change its draws.
      const alone = { ...requireSpec(spec), replicates: 0, compare: [], sweep: null };
      const { lengths, ...sample } = await using(open(alone, options), (session) => session.sample(options));
      return sample;
    },
    async evaluate(text, { signal } = {}) {
      if (typeof text !== "string") throw labError("spec", 'evaluate takes a text, such as "1 + 1".');
      return (await pool.call("evaluate", { text }, { signal })).arrays[0];
    },
    async diagnose(draws) {
      const { body, arrays } = encodeChains(draws);
      return ask("diagnose", body, { arrays });
    },
    readTable: async (bytes, options) => (await import("../table/read.js")).readTable(bytes, options),
    methods: () => ask("methods", {}),
    examples: async () => structuredClone(await gallery.all()),
    async toURL(spec, base) {
      const { example } = requireSpec(spec);
      return toURL(spec, base, example == null ? undefined : await gallery.specOf(example));
    },
    fromURL,
    close: () => pool.close(),
    unstable: {
      open,
      fetchRest: source.complete,
      expand: (spec) => gallery.expand(spec),
      async inspect(given, { signal } = {}) {
        const { model, data, sliders } = await gallery.expand(given);
        const { body, arrays } = encodeSpecs([{ model, data, sliders }]);
        return ask("inspect", body, { arrays, signal });
      },
      vocabulary: () => ask("vocabulary", {}),
      adopt: async (draws) => RunSession.open(pool, { op: "adopt", ...encodeChains(draws) }, (filled) => filled),
    },
  };
}

/** @param {unknown} draws */
function encodeChains(draws) {
  const usage = "Draws are given by name as a list of chains, such as { mu: [chain1, chain2] }.";
  if (!isRecord(draws)) throw labError("data", usage);
  /** @type {Float64Array[]} */
  const arrays = [];
  const variables = Object.entries(draws).map(([name, given]) => {
    if (!isList(given) || given.length === 0) throw labError("data", `${name} has no chains.`, { field: name, hint: usage });
    const chains = isList(given[0]) ? given : [given];
    return { name, arrays: chains.map((chain) => arrays.push(flatten(name, chain).values) - 1) };
  });
  return { body: { variables }, arrays };
}
