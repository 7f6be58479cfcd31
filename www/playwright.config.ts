import { defineConfig } from "@playwright/test";
import { chromiumOptions, chromiumPath, headlessShellPath } from "./e2e/browser.mjs";

export default defineConfig({
  testDir: "e2e",
  workers: 2,
  fullyParallel: true,
  forbidOnly: true,
  reporter: "list",
  // Tests wait on states. The limits are generous, so that a busy machine fails none.
  timeout: 180_000,
  expect: { timeout: 60_000 },
  use: {
    viewport: { width: 1280, height: 800 },
    actionTimeout: 60_000,
    launchOptions: {
      ...chromiumOptions,
      executablePath: headlessShellPath ?? chromiumPath,
      // Without a graphics card Chromium would emulate one, which is much slower than drawing in software.
      args: [...chromiumOptions.args, "--disable-gpu"],
    },
    // With reduced motion a run is shown as fast as it is solved. The tests of playback turn that off.
    reducedMotion: "reduce",
    // The service worker downloads the whole site. The tests of offline use allow it.
    serviceWorkers: "block",
  },
});
