// The .gz and .br copies that serve/ sends to browsers that take them.
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { brotliCompress, constants, gzip } from "node:zlib";
import { dist, modified } from "./files.mjs";

// Brotli's top quality would take a minute on the engine, for a few per cent.
const BROTLI = { params: { [constants.BROTLI_PARAM_QUALITY]: 9, [constants.BROTLI_PARAM_LGWIN]: 24 } };

/** @param {RegExp} pattern */
const siteFiles = (pattern) =>
  readdirSync(dist, { recursive: true, encoding: "utf8" })
    .filter((name) => pattern.test(name))
    .map((name) => join(dist, name));

export function dropStaleCopies() {
  for (const copy of siteFiles(/\.(gz|br)$/)) {
    const original = modified(copy.slice(0, -3));
    if (original === 0 || original > modified(copy)) rmSync(copy);
  }
}

/** Makes the copies that are missing. */
export async function compress() {
  const jobs = siteFiles(/\.(wasm|bin|js|css|html|json|svg|txt)$/).flatMap((path) => [
    writeCopy(path, ".gz", (bytes) => promisify(gzip)(bytes, { level: 9 })),
    writeCopy(path, ".br", (bytes) => promisify(brotliCompress)(bytes, BROTLI)),
  ]);
  await Promise.all(jobs);
}

/** @param {string} path @param {string} suffix @param {(bytes: Buffer) => Promise<Buffer>} pack */
async function writeCopy(path, suffix, pack) {
  if (!modified(path + suffix)) writeFileSync(path + suffix, await pack(readFileSync(path)));
}
