// What ./build.sh package writes, used outside the checkout.
import assert from "node:assert/strict";
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { unzipSync } from "fflate";
import { root } from "../../scripts/files.mjs";
import { toRunFile } from "../../web/api/run-file.js";
import { openLab } from "./support.mjs";

const cwd = mkdtempSync(join(tmpdir(), "montelab-"));
after(() => rmSync(cwd, { recursive: true }));
execFileSync("node", [join(root, "scripts/package.mjs"), cwd]);
const made = (pattern) =>
  join(
    cwd,
    readdirSync(cwd).find((name) => pattern.test(name)),
  );

test("the zip holds the site", () => {
  const files = unzipSync(readFileSync(made(/\.zip$/)), { filter: ({ name }) => /(html|js)$/.test(name) });
  for (const name of ["index.html", "embed.js", "frame.html", "docs/guide.html"]) assert.ok(files[`montelab/${name}`], name);
});

test("the server has the site inside it", async (t) => {
  const server = spawn(made(/^montelab-server/), ["-addr", "127.0.0.1:0"], { cwd });
  t.after(() => server.kill());
  const [url] = /http:\S+/.exec(await once(server.stdout, "data"));
  assert.match(await (await fetch(url)).text(), /Monte Lab/);
  assert.equal((await fetch(`${url}montelab.wasm`, { method: "HEAD" })).headers.get("content-type"), "application/wasm");
});

test("the tarball gives the module and the command", async () => {
  writeFileSync(join(cwd, "package.json"), "{}");
  execFileSync("npm", ["install", "--offline", "--no-audit", "--no-fund", made(/\.tgz$/)], { cwd });
  const program = `import { createLab } from "montelab";
    const lab = await createLab();
    console.log((await lab.evaluate("6 * 7"))[0], (await lab.readTable(Buffer.from("a\\n5"))).columns.a[0]);`;
  assert.equal(execFileSync("node", ["--input-type=module", "-e", program], { cwd, encoding: "utf8" }), "42 5\n");

  const lab = await openLab({ workers: 1 });
  const { spec } = await lab.run({ model: "x ~ Normal(0, 1) # \u001b[2J", n: 100 });
  const run = (source) => spawnSync("npx", ["--offline", "montelab", "run", source], { cwd, encoding: "utf8" });
  const honest = run(await lab.toURL(spec, "http://localhost/"));
  assert.deepEqual([honest.status, honest.stdout.includes("\u001b")], [0, false]);
  assert.match(honest.stdout, /mean +MCSE.*fingerprint holds/s);
  writeFileSync(join(cwd, "edited.json"), toRunFile({ ...spec, seed: 2 }));
  const edited = run("edited.json");
  assert.deepEqual([edited.status, /does not hold/.test(edited.stdout)], [1, true]);
  assert.match(run("absent.json").stderr, /no file absent.json/);
});
