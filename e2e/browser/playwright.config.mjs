// Drives the built site in the system's Chromium. `./build.sh test browser` builds it first.
import { defineConfig } from "@playwright/test";
import { findChromium } from "../../scripts/programs.mjs";

export default defineConfig({
  testMatch: "*.spec.mjs",
  outputDir: "../../test-results",
  globalSetup: "./serve.mjs",
  fullyParallel: true,
  workers: 2,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  reporter: "list",
  use: {
    actionTimeout: 30_000,
    viewport: { width: 1440, height: 900 },
    // Animation is costly without a graphics card, so only the tests that look at it turn it on.
    contextOptions: { reducedMotion: "reduce" },
    launchOptions: { executablePath: findChromium(), args: ["--disable-gpu"] },
  },
});
