// Writes the three ways to take the lab away, from a built dist/: a zip of the site, one server binary, and an npm tarball.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { zipSync } from "fflate";
import { dist, root } from "./files.mjs";

const release = resolve(process.argv[2] ?? join(root, "release"));
const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

/** @param {string} program @param {...string} args */
const run = (program, ...args) =>
  execFileSync(program, args, { cwd: root, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });

function zipSite() {
  const names = readdirSync(dist, { recursive: true, encoding: "utf8" });
  const files = names.filter((name) => !/\.(gz|br)$/.test(name) && statSync(join(dist, name)).isFile());
  const entries = files.map((name) => [`montelab/${name.replaceAll("\\", "/")}`, readFileSync(join(dist, name))]);
  writeFileSync(join(release, `montelab-site-${version}.zip`), zipSync(Object.fromEntries(entries)));
}

/** Go embeds only what lies under the package's own folder. */
function buildServer() {
  const site = join(root, "serve/site");
  const program = join(release, `montelab-server${run("go", "env", "GOEXE").trim()}`);
  try {
    cpSync(dist, site, { recursive: true });
    run("go", "build", "-tags=embedded", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", program, "./serve");
  } finally {
    rmSync(site, { recursive: true, force: true });
  }
}

mkdirSync(release, { recursive: true });
zipSite();
buildServer();
run("npm", "pack", "--ignore-scripts", "--silent", "--pack-destination", release);
for (const name of readdirSync(release)) console.log(join(release, name));
