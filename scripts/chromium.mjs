// Finds the browser that the tests drive.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const MAC_APPS = ["Chromium", "Google Chrome"].map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`);

/** @param {string} name */
const onPath = (name) =>
  (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);

/** The path in CHROMIUM, or the first browser found. */
export const findChromium = () => process.env.CHROMIUM || NAMES.map(onPath).find(Boolean) || MAC_APPS.find(existsSync);

/** Installs Chromium where that needs no password, and otherwise says how to. */
export function requireChromium() {
  const install = "apt-get update && apt-get install -y chromium";
  if (!findChromium() && onPath("apt-get") && process.getuid?.() === 0) {
    spawnSync("sh", ["-c", install], { stdio: "inherit", env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" } });
  }
  if (findChromium()) return;
  const command = process.platform === "darwin" ? "brew install --cask google-chrome" : `sudo sh -c '${install}'`;
  throw new Error(`The browser tests need Chromium. Set CHROMIUM to its path, or install it:\n  ${command}`);
}
