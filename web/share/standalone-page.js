// A run as one HTML file, with the engine packed inside it.
import { toStored } from "../api/link-fields.js";
import { CONTROLS } from "../embed/attributes.js";
import { escapeHTML } from "./output.js";

/** @import { Spec } from "../api/types.js" */

const FILES = ["montelab.wasm", "worker.js", "embed.css", "standalone.js"];
const POLICY =
  "default-src 'none'; script-src 'unsafe-inline' 'wasm-unsafe-eval' blob:; worker-src blob:; style-src 'unsafe-inline'; img-src data: blob:";

// Everything else is in base 64, so no text of the user's or of a library can end a script early.
const LOADER = `async function readPacked(name) {
  const text = atob(document.getElementById(name).textContent);
  const bytes = new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")));
}
readPacked("standalone.js").then(async (code) => {
  document.body.append(Object.assign(document.createElement("script"), { textContent: await code.text() }));
});`;

/** @param {string} name @param {Blob} content */
async function packed(name, content) {
  const bytes = await new Response(content.stream().pipeThrough(new CompressionStream("gzip"))).blob();
  const reader = new FileReader();
  await new Promise((onload, onerror) => Object.assign(reader, { onload, onerror }).readAsDataURL(bytes));
  return `<script type="application/gzip" id="${name}">${String(reader.result).split(",")[1]}</script>`;
}

/** @param {string} name */
async function fetched(name) {
  const response = await fetch(name);
  if (!response.ok) throw new Error(`Could not load ${name}: the server answered ${response.status}.`);
  return packed(name, await response.blob());
}

/** @param {Spec} spec Complete without its example. @param {string} title @param {string[]} figures */
export async function standalonePage({ example, ...spec }, title, figures) {
  const run = JSON.stringify({ labURL: new URL(".", location.href).href, spec: toStored(spec) });
  const files = await Promise.all([...FILES, "THIRD-PARTY-NOTICES.txt"].map(fetched).concat(packed("run.json", new Blob([run]))));
  return `<!doctype html>
<html lang="en-GB">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<title>${escapeHTML(title)}</title>
<main style="max-width: 60rem; margin: 0 auto; font-family: Georgia, serif">
<h1>${escapeHTML(title)}</h1>
<monte-lab figures="${escapeHTML(["stage", ...figures].join(" "))}" controls="${Object.keys(CONTROLS).join(" ")}"></monte-lab>
</main>
${files.join("\n")}
<script>${LOADER}</script>
</html>
`;
}
