// Writes the site to dist/. Arguments choose among the parts: engine, page, thumbnails, compress.
import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { promisify } from "node:util";
import { bundle } from "./bundle.mjs";
import { compress, dropStaleCopies } from "./compress.mjs";
import { writeEngineParts } from "./engine-parts.mjs";
import { buildExamples } from "./examples.mjs";
import { cache, dist, root, update } from "./files.mjs";
import { straighten } from "./jumps/straighten.mjs";
import { writeManual } from "./manual.mjs";
import { writeNotices } from "./notices.mjs";
import { slim } from "./slim.mjs";
import { writeThumbnails } from "./thumbnails.mjs";

/** @param {string[]} args */
async function goForWasm(...args) {
  const env = { ...process.env, GOOS: "js", GOARCH: "wasm" };
  return (await promisify(execFile)("go", args, { cwd: root, env })).stdout.trim();
}

/** @param {string} from @param {string} to */
const copy = (from, to) => update(join(dist, to), readFileSync(join(root, from)));

/** With the names of its functions, which profiles and the cutting in two need. */
const namedEngine = join(cache, "montelab-named.wasm");
/** Code that runs once a run is compiled without inlining, which makes it about a fifth smaller. */
const COLD = ["charts", "engine/bands", "engine/bayes", "engine/convergence", "engine/kernel/emit", "engine/optimize"]
  .concat(["assist", "laws", "lower", "syntax", "typeset"].map((name) => `engine/lang/${name}`))
  .map((path) => `-gcflags=montelab/internal/${path}=-l`);

async function compileEngine() {
  await goForWasm("build", "-trimpath", "-buildvcs=false", ...COLD, "-o", namedEngine, "./wasm");
  const named = readFileSync(namedEngine);
  const recipe = [
    "slim.mjs",
    ...readdirSync(join(root, "scripts/jumps"))
      .filter((name) => name.endsWith(".mjs"))
      .map((name) => `jumps/${name}`),
  ];
  const stamp = recipe
    .reduce((hash, name) => hash.update(readFileSync(join(root, "scripts", name))), createHash("sha256").update(named))
    .digest();
  const [engine, stampPath] = [join(dist, "montelab.wasm"), join(cache, "engine.stamp")];
  if (existsSync(engine) && existsSync(stampPath) && stamp.equals(readFileSync(stampPath))) return;
  update(engine, slim(Buffer.from(straighten(named))));
  update(stampPath, stamp);
}

async function buildEngine() {
  const goRoot = await goForWasm("env", "GOROOT");
  buildExamples(dist);
  copy("web/api/types.d.ts", "montelab.d.ts");
  await Promise.all([
    compileEngine(),
    bundle("api", {
      entryPoints: ["web/api/montelab.js"],
      format: "esm",
      external: ["node:*"],
      splitting: true,
      chunkNames: "api/[name]-[hash]",
    }),
    bundle("cli", { entryPoints: ["cli/cli.js"], format: "esm", platform: "node", plugins: [published] }),
    bundle("worker", {
      entryPoints: ["web/api/worker.js"],
      format: "iife",
      alias: { "go:wasm_exec": join(goRoot, "lib/wasm/wasm_exec.js") },
    }),
  ]);
}

/**
 * The page loads the same montelab.js and embed.js as anyone else, so it can use nothing but what they publish.
 * Files at the top of web/ end up beside them, and all others a folder down.
 * @type {import("esbuild").Plugin}
 */
const published = {
  name: "published",
  setup: (build) =>
    build.onResolve({ filter: /\/(api\/montelab|embed)\.js$/ }, ({ path, importer, kind }) => {
      const folder = ["web", "cli"].some((top) => dirname(importer) === join(root, top)) ? "." : "..";
      return kind === "entry-point" ? null : { path: `${folder}/${basename(path)}`, external: true };
    }),
};

async function buildPage() {
  copy("web/index.html", "index.html");
  copy("web/frame.html", "frame.html");
  copy("web/icon.svg", "icon.svg");
  writeManual();
  await bundle("page", {
    entryPoints: ["web/app.js", "web/style.css", "web/embed.js", "web/embed.css", "web/frame.js"],
    format: "esm",
    splitting: true,
    chunkNames: "assets/[name]-[hash]",
    assetNames: "assets/[name]-[hash]",
    loader: { ".woff2": "file" },
    define: { "process.env.NODE_ENV": '"production"' },
    plugins: [published],
  });
  await bundle("standalone", {
    entryPoints: ["web/standalone.js"],
    format: "iife",
    external: ["node:*"],
    define: { "process.env.NODE_ENV": '"production"', "import.meta.url": '""' },
  });
}

/** @param {string[]} parts */
async function main(parts) {
  const stray = parts.find((part) => !["engine", "page", "thumbnails", "compress"].includes(part));
  if (stray) throw new Error(`there is no part "${stray}"; the parts are engine, page, thumbnails and compress`);
  const [engine, page] = [parts.includes("engine"), parts.includes("page")];
  await Promise.all([engine && buildEngine(), page && buildPage()]);
  if (engine && page) {
    await writeEngineParts(namedEngine);
    const modules = await goForWasm(
      "list",
      "-deps",
      "-f",
      "{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}} {{.Dir}}{{end}}{{end}}",
      "./wasm",
    );
    writeNotices(await goForWasm("env", "GOROOT"), modules);
  }
  if (parts.includes("thumbnails")) await writeThumbnails();
  dropStaleCopies();
  if (parts.includes("compress")) await compress();
}

const parts = process.argv.slice(2);
await main(parts.length > 0 ? parts : ["engine", "page", "thumbnails"]).catch((error) => {
  // esbuild has already printed its own errors.
  console.error(error.errors ? "build failed" : `build failed: ${error.stderr || error.message}`);
  process.exit(1);
});
