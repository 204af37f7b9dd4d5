// Runs a Go program built for js/wasm, as it would ship and with kernels:
//   `GOOS=js GOARCH=wasm go test -exec "node $PWD/scripts/wasm-exec.mjs"`.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { kernelHost } from "../web/api/kernel-host.js";
import { straighten } from "./jumps/straighten.mjs";

const goRoot = process.env.GOROOT ?? execFileSync("go", ["env", "GOROOT"], { encoding: "utf8" }).trim();
Object.assign(globalThis, { fs, path });
await import(pathToFileURL(path.join(goRoot, "lib/wasm/wasm_exec.js")).href);

const go = new /** @type {any} */ (globalThis).Go();
go.argv = process.argv.slice(2);
go.env = { TMPDIR: tmpdir() };
go.exit = process.exit;

const kernels = kernelHost();
const module = await WebAssembly.compile(straighten(fs.readFileSync(process.argv[2])));
const instance = await WebAssembly.instantiate(module, { ...go.importObject, ...kernels.imports });
kernels.attach(instance);
// Node leaves quietly when Go is deadlocked, which must not pass for success.
process.exitCode = 1;
await go.run(instance);
