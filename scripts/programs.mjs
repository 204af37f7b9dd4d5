// Finds the programs that the browser tests drive.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const MAC_APPS = ["Chromium", "Google Chrome"].map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`);
const MAC_FIREFOX = "/Applications/Firefox.app/Contents/MacOS/firefox";

/** @param {string} name */
const onPath = (name) =>
  (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);

/** The path in CHROMIUM, or the first browser found. */
export const findChromium = () => process.env.CHROMIUM || NAMES.map(onPath).find(Boolean) || MAC_APPS.find(existsSync);

/** The path in FIREFOX, or the first Firefox found. */
export const findFirefox = () =>
  process.env.FIREFOX || onPath("firefox-esr") || onPath("firefox") || [MAC_FIREFOX].find(existsSync);

const PROGRAMS = [
  { name: "Chromium", find: findChromium, apt: "chromium", brew: "google-chrome" },
  { name: "Firefox", find: findFirefox, apt: "firefox-esr", brew: "firefox" },
  { name: "pandoc", find: () => onPath("pandoc"), apt: "pandoc", brew: "pandoc" },
];

/** Installs what is missing where that needs no password, and otherwise says how to. */
export function requirePrograms() {
  const missing = () => PROGRAMS.filter(({ find }) => !find());
  const install = `apt-get update && apt-get install -y --no-install-recommends ${missing()
    .map(({ apt }) => apt)
    .join(" ")}`;
  if (missing().length > 0 && onPath("apt-get") && process.getuid?.() === 0) {
    spawnSync("sh", ["-c", install], { stdio: "inherit", env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" } });
  }
  if (missing().length === 0) return;
  const command =
    process.platform === "darwin"
      ? `brew install ${missing()
          .map(({ brew }) => brew)
          .join(" ")}`
      : `sudo sh -c '${install}'`;
  const names = missing()
    .map(({ name }) => name)
    .join(" and ");
  throw new Error(
    `The browser tests need ${names}. Set CHROMIUM or FIREFOX to a browser's path, or install what is missing:\n  ${command}`,
  );
}
