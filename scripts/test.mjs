// Runs every check, or those named.
import { execFileSync, spawn } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { root } from "./files.mjs";
import { requirePrograms } from "./programs.mjs";

/** @typedef {{ command: string[], env?: Record<string, string> }} Job */

/** Packages with code that exists only under WebAssembly, whose tests therefore run there too. */
const WASM_PACKAGES = ["./engine/kernel/..."];
const WASM = { GOOS: "js", GOARCH: "wasm" };
const LINTER = ["go", "tool", "-modfile=tools/go.mod"];

/** @param {string[]} command */
const outputOf = ([program, ...args]) => execFileSync(program, args, { cwd: root, encoding: "utf8" }).trim();

/** @param {string} name */
const tool = (name) => join(root, "node_modules/.bin", name);

/** Node 20 takes no patterns. @param {string} folder */
const testsUnder = (folder) =>
  readdirSync(join(root, folder), { recursive: true, encoding: "utf8" })
    .filter((name) => /\.test\.m?js$/.test(name))
    .map((name) => join(folder, name));

/** @type {Record<string, () => Job[]>} */
const STEPS = {
  build: () => [{ command: ["node", "scripts/build.mjs"] }],
  biome: () => [{ command: [tool("biome"), "ci", "--error-on-warnings", "."] }],
  types: () => [{ command: [tool("tsc")] }],
  // The linter includes vet.
  go: () => [{ command: ["go", "test", "-vet=off", "./..."] }],
  wasm: () => [
    {
      command: ["go", "test", "-vet=off", "-exec", `node "${join(root, "scripts/wasm-exec.mjs")}"`, ...WASM_PACKAGES],
      env: WASM,
    },
  ],
  api: () => [{ command: ["node", "--test", ...testsUnder("e2e/api"), ...testsUnder("web")] }],
  browser: () => [{ command: [tool("playwright"), "test", "--config", "e2e/browser"] }],
  lint: () => [
    { command: [...LINTER, "golangci-lint", "run", "./..."] },
    // The tool itself must be built for this machine, so only its subject gets the WebAssembly target.
    {
      command: [
        "sh",
        "-c",
        `linter=$(${LINTER.join(" ")} -n golangci-lint) && GOOS=js GOARCH=wasm "$linter" run ./wasm/... ${WASM_PACKAGES.join(" ")}`,
      ],
    },
  ],
};
/** The lanes of a stage run side by side. The browser tests use two processors themselves, so they come last, alone. */
const STAGES = [
  [
    ["biome", "types", "go", "wasm", "lint"],
    ["build", "api"],
  ],
  [["browser"]],
];

/** @param {Job} job @returns {Promise<{ ok: boolean, output: string }>} */
function run({ command: [program, ...args], env }) {
  return new Promise((resolve) => {
    const child = spawn(program, args, {
      cwd: root,
      // Go's tools spend a quarter of their time collecting garbage unless they are given room.
      env: { GOGC: "400", ...process.env, GOROOT: goRoot, ...env },
      stdio: ["ignore", "pipe", "pipe"],
    });
    let output = "";
    for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text));
    child.on("error", (error) => resolve({ ok: false, output: error.message }));
    child.on("close", (code) => resolve({ ok: code === 0, output }));
  });
}

/** Prints a step's output only if it fails. @param {string} name */
async function passes(name) {
  const start = Date.now();
  let ok = true;
  for (const job of STEPS[name]()) {
    const result = await run(job);
    if (!result.ok) console.log(`\n$ ${job.command.join(" ")}\n${result.output}`);
    ok &&= result.ok;
  }
  console.log(`${ok ? "ok  " : "FAIL"} ${name} (${Math.round((Date.now() - start) / 1000)} s)`);
  return ok;
}

/** @param {string[]} names @returns {Promise<string[]>} The steps that failed. */
async function runLane(names) {
  const failed = [];
  for (const name of names) {
    if (await passes(name)) continue;
    failed.push(name);
    if (name === "build") break;
  }
  return failed;
}

/** @param {string[]} names */
async function main(names) {
  const stray = names.find((name) => !(name in STEPS));
  if (stray) throw new Error(`There is no step "${stray}". The steps are ${Object.keys(STEPS).join(", ")}.`);
  const chosen = new Set(names.length > 0 ? names : Object.keys(STEPS));
  if (chosen.has("api") || chosen.has("browser")) chosen.add("build");
  if (chosen.has("browser")) requirePrograms();
  /** @type {string[]} */
  const failed = [];
  for (const lanes of STAGES) {
    if (failed.includes("build")) break;
    failed.push(...(await Promise.all(lanes.map((lane) => runLane(lane.filter((name) => chosen.has(name)))))).flat());
  }
  if (failed.length > 0) throw new Error(`Failed: ${failed.join(", ")}`);
}

const goRoot = outputOf(["go", "env", "GOROOT"]);
await main(process.argv.slice(2)).catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
