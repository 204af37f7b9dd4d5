// Where things are, and writing that leaves an unchanged file's date alone.
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));
export const dist = join(root, "dist");
export const cache = join(root, ".cache");

/** When a file last changed, or 0 if there is none. @param {string} path */
export const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** @param {string} path @param {string | Uint8Array} content */
export function update(path, content) {
  if (existsSync(path) && readFileSync(path).equals(Buffer.from(content))) return;
  mkdirSync(dirname(path), { recursive: true });
  // A running server must never see half a file.
  writeFileSync(`${path}.part`, content);
  renameSync(`${path}.part`, path);
}

/** Removes a file with its compressed copies. @param {string} path */
export function remove(path) {
  for (const suffix of ["", ".gz", ".br"]) rmSync(path + suffix, { force: true });
}
