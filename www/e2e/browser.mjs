// Finds and launches the installed browsers, for the page's tests and for the benchmarks.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "@playwright/test";

/** The program named by the environment variable, or else the first of `names` on PATH. */
export function findProgram(variable, names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const candidates = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  return process.env[variable] ?? candidates.find((path) => existsSync(path));
}

/** With no Chromium on PATH, Playwright falls back to its own (`npx playwright install chromium`). */
export const chromiumOptions = {
  executablePath: findProgram("CHROMIUM", ["chromium", "chromium-browser", "google-chrome"]),
  chromiumSandbox: process.getuid?.() !== 0,
  args: [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--no-first-run",
  ],
};

/** A headless Chromium, as a Playwright `Browser`. */
export const launchChromium = () => chromium.launch(chromiumOptions);
