// Serves dist/ with the project's own server, on a free port, for as long as the tests run.
import { execFileSync, spawn } from "node:child_process";
import { join } from "node:path";
import { cache, dist, root } from "../../scripts/files.mjs";

export default async function serve() {
  const program = join(cache, "serve");
  execFileSync("go", ["build", "-buildvcs=false", "-o", program, "./serve"], { cwd: root, stdio: "inherit" });
  const server = spawn(program, ["-dir", dist, "-addr", "127.0.0.1:0"], { stdio: ["ignore", "pipe", "inherit"] });
  process.env.LAB_URL = await new Promise((resolve, reject) => {
    server.stdout.on("data", (text) => {
      const [url] = /http:\S+/.exec(String(text)) ?? [];
      if (url) resolve(url);
    });
    server.on("exit", () => reject(new Error("The server ended before it gave its address.")));
  });
  return () => server.kill();
}
