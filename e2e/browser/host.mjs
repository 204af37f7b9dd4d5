// A teacher's web server: it has the lab under a sub-path, sends no special headers, and does not know .wasm.
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { dist } from "../../scripts/files.mjs";

const TYPES = { ".html": "text/html; charset=utf-8", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

/** `pages` maps paths to their text. `posted` resolves to the first body that a page posts. */
export async function startHost(pages = {}) {
  const requests = [];
  let onPost;
  const posted = new Promise((resolve) => {
    onPost = resolve;
  });
  const server = createServer(async (request, response) => {
    const path = new URL(request.url, "http://host").pathname.replace(/\/$/, "/index.html");
    requests.push(path);
    if (request.method === "POST") onPost(Buffer.concat(await request.toArray()).toString());
    if (request.method === "POST" || path === "/favicon.ico") return response.writeHead(204).end();
    try {
      const content = pages[path] ?? readFileSync(join(dist, path.replace("/course/lab/", "")));
      response.writeHead(200, { "content-type": TYPES[extname(path)] ?? "application/octet-stream" }).end(content);
    } catch {
      response.writeHead(404).end();
    }
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const url = `http://127.0.0.1:${server.address().port}/`;
  return { url, lab: `${url}course/lab/`, pages, requests, posted, close: () => server.close().closeAllConnections() };
}
