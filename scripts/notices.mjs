// The licences of everything that ends up in dist/, found from what the bundles and the engine really import.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { readStamp } from "./bundle.mjs";
import { cache, dist, root, update } from "./files.mjs";

/** @param {string} path @returns {string[]} */
const textsAt = (path) =>
  statSync(path).isDirectory()
    ? readdirSync(path).flatMap((name) => textsAt(join(path, name)))
    : [readFileSync(path, "utf8").trim()];

/** @param {string} title @param {string} folder */
function notice(title, folder) {
  const names = readdirSync(folder).filter((name) => /^(licen[cs]e|notice|copying|third_party_licen)/i.test(name));
  const rule = "=".repeat(72);
  const texts = names.flatMap((name) => textsAt(join(folder, name)));
  // Some distributions of Go keep its licence elsewhere.
  return [`${rule}\n${title}\n${rule}`, ...(texts.length > 0 ? texts : ["See the licence published with it."])].join("\n\n");
}

function bundledPackages() {
  const bundles = readdirSync(cache).flatMap((file) => /^bundle-(.+)\.json$/.exec(file)?.[1] ?? []);
  const inputs = bundles.flatMap((name) => Object.keys(readStamp(name)?.inputs ?? {}));
  return [...new Set(inputs.flatMap((path) => /node_modules\/(.*node_modules\/)?(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []))].sort();
}

/** @param {string} goRoot @param {string} goModules A line of path, version and folder for each. */
export function writeNotices(goRoot, goModules) {
  const modules = [...new Set(goModules.split("\n").filter(Boolean))].sort().map((line) => {
    const [path, version, ...folder] = line.split(" ");
    return notice(`${path} ${version}`, folder.join(" "));
  });
  const packages = bundledPackages().map((folder) => {
    const { name, version } = JSON.parse(readFileSync(join(root, folder, "package.json"), "utf8"));
    return notice(`${name} ${version}`, join(root, folder));
  });
  const parts = ["Monte Lab includes the software and fonts below.", notice("Go", goRoot), ...modules, ...packages];
  update(join(dist, "THIRD-PARTY-NOTICES.txt"), `${parts.join("\n\n")}\n`);
  update(join(dist, "LICENSE.txt"), readFileSync(join(root, "LICENSE")));
}
