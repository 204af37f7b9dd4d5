// esbuild, run only when an input has changed.
import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { build } from "esbuild";
import { cache, dist, modified, remove, root, update } from "./files.mjs";

/** @typedef {{ key: string, inputs: Record<string, number>, outputs: string[] }} Stamp */

const RECIPES = ["package-lock.json", "scripts/bundle.mjs", "scripts/build.mjs"];

/** @param {string} name */
const stampPath = (name) => join(cache, `bundle-${name}.json`);

/** What a bundle was last made from. @param {string} name @returns {Stamp | undefined} */
export const readStamp = (name) => (existsSync(stampPath(name)) ? JSON.parse(readFileSync(stampPath(name), "utf8")) : undefined);

/** @param {string} name @param {import("esbuild").BuildOptions} options */
export async function bundle(name, options) {
  const key = JSON.stringify(options);
  const last = readStamp(name);
  const current =
    last?.key === key &&
    last.outputs.every((path) => existsSync(join(root, path))) &&
    Object.entries(last.inputs).every(([path, time]) => modified(resolve(root, path)) === time);
  if (current) return;

  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    outdir: dist,
    bundle: true,
    minify: true,
    target: ["es2022", "chrome109", "firefox115", "safari16.4"],
    legalComments: "none",
    logLevel: "warning",
    ...options,
    write: false,
    metafile: true,
  });
  for (const { path, contents } of outputFiles) update(path, contents);
  const outputs = Object.keys(metafile.outputs);
  for (const path of last?.outputs ?? []) if (!outputs.includes(path)) remove(join(root, path));
  const inputs = [...Object.keys(metafile.inputs), ...RECIPES].map((path) => [path, modified(resolve(root, path))]);
  update(stampPath(name), JSON.stringify({ key, inputs: Object.fromEntries(inputs), outputs }));
}
