// The gallery's thumbnails: the first figure of a short run of each example, by the engine just built.
// One is drawn again when its example changes, not when the engine does; delete dist/thumbnails to renew them all.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { readGallery } from "./examples.mjs";
import { cache, dist, remove, root, update } from "./files.mjs";
import { thumbnail } from "./thumbnail-svg.mjs";

/** @import { Lab, Spec } from "../web/api/types.js" */

const [MOST_DRAWS, MOST_SECONDS] = [4000, 20];
const folder = join(dist, "thumbnails");
const stampPath = join(cache, "thumbnails.json");

/** @param {Lab} lab @param {{ id: string, spec: Spec }} example */
async function firstFigure(lab, { id, spec }) {
  const short = (spec.n ?? 0) > MOST_DRAWS && { n: MOST_DRAWS };
  const session = await lab.unstable.open({ example: id, replicates: 0, compare: [], sweep: null, ...short });
  try {
    const { figures } = await session.compute({ maxSeconds: MOST_SECONDS });
    const first = figures.find(({ id }) => id === spec.view?.main) ?? figures[0];
    return (await session.chart(first.id, spec.view)).option;
  } finally {
    session.release();
  }
}

export async function writeThumbnails() {
  const { examples } = readGallery();
  const drawing = readFileSync(join(root, "scripts/thumbnail-svg.mjs"));
  /** @type {Record<string, string>} */
  const stamps = existsSync(stampPath) ? JSON.parse(readFileSync(stampPath, "utf8")) : {};
  /** @param {{ spec: Spec, dataset?: string }} example */
  const stampOf = ({ spec, dataset }) =>
    createHash("sha256")
      .update(drawing)
      .update(JSON.stringify([spec, dataset]))
      .digest("hex");
  /** @param {string} id */
  const pathOf = (id) => join(folder, `${id}.svg`);

  for (const name of existsSync(folder) ? readdirSync(folder) : []) {
    if (!examples.some(({ id }) => name.startsWith(`${id}.svg`))) remove(join(folder, name));
  }
  const queue = examples.filter((example) => stamps[example.id] !== stampOf(example) || !existsSync(pathOf(example.id)));
  if (queue.length === 0) return;

  const { createLab } = await import(pathToFileURL(join(dist, "montelab.js")).href);
  async function work() {
    const lab = await createLab({ workers: 1 });
    for (let example = queue.shift(); example; example = queue.shift()) {
      try {
        update(pathOf(example.id), thumbnail(await firstFigure(lab, example)));
        stamps[example.id] = stampOf(example);
      } catch (error) {
        // A broken example is for the tests to fail, and must not keep the site from being built.
        console.warn(`no thumbnail for ${example.id}: ${error instanceof Error ? error.message : error}`);
        update(pathOf(example.id), thumbnail());
      }
    }
    await lab.close();
  }
  await Promise.all(Array.from({ length: Math.min(queue.length, availableParallelism(), 4) }, work));
  update(stampPath, JSON.stringify(stamps));
}
