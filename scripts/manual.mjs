// Sets docs/ as pages of the site, so that the lab can link to its own manual.
import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Marked, Renderer } from "marked";
import temml from "temml";
import { dist, root, update } from "./files.mjs";

/** The anchor that GitHub gives a heading, so that one link works in both places. @param {string} text */
const anchor = (text) =>
  text
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");

const markdown = new Marked({
  renderer: {
    heading({ tokens, depth, text }) {
      return `<h${depth} id="${anchor(text)}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
    },
    code(token) {
      if (token.lang !== "math") return Renderer.prototype.code.call(this, token);
      return `<p class="formula" tabindex="0">${temml.renderToString(token.text, { displayMode: true })}</p>\n`;
    },
    link(token) {
      // A link into the source tree has no target on the site.
      if (token.href.startsWith("../")) return this.parser.parseInline(token.tokens);
      return Renderer.prototype.link.call(this, { ...token, href: token.href.replace(/^([\w-]+)\.md/, "$1.html") });
    },
  },
});

/** @param {string} source */
function page(source) {
  const body = markdown.parse(source, { async: false }).replace(/<(pre|table)>/g, '<$1 tabindex="0">');
  const title = /<h1[^>]*>(.*?)<\/h1>/.exec(body)?.[1].replace(/<[^>]*>/g, "") ?? "Manual";
  return `<!doctype html>
<html lang="en-GB">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} · Monte Lab</title>
<link rel="icon" href="../icon.svg">
<link rel="stylesheet" href="../style.css">
<body class="manual">
<nav aria-label="Manual"><a href="../index.html">Monte Lab</a> <a href="guide.html">Guide</a> <a href="language.html">Language</a></nav>
<main>
${body}</main>
</html>
`;
}

export function writeManual() {
  const folder = join(root, "docs");
  for (const name of existsSync(folder) ? readdirSync(folder) : []) {
    const [from, to] = [join(folder, name), join(dist, "docs", name)];
    if (name.endsWith(".md")) update(to.replace(/md$/, "html"), page(readFileSync(from, "utf8")));
    else cpSync(from, to, { recursive: true, preserveTimestamps: true });
  }
}
