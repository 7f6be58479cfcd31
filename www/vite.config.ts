import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { defineConfig, type Plugin } from "vite";

const path = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));

/** The service worker for a page and its files, with a version that changes whenever one of them does. */
export function serviceWorker(page: string, files: string[]): string {
  const body = readFileSync(path("src/offline.js"), "utf8");
  const constants = {
    FILES: files,
    NAMED: files.filter((name) => page.includes(name)),
    VERSION: createHash("sha256")
      .update([page, body, ...files].join())
      .digest("hex")
      .slice(0, 12),
  };
  const head = Object.entries(constants).map(
    ([name, value]) => `const ${name} = ${JSON.stringify(value)};\n`,
  );
  return head.join("") + body;
}

const offline: Plugin = {
  name: "offline",
  generateBundle: {
    order: "post",
    handler(_options, { "index.html": page, ...files }): void {
      if (page?.type !== "asset") throw new Error("the bundle has no index.html");
      const source = serviceWorker(String(page.source), Object.keys(files));
      this.emitFile({ type: "asset", fileName: "offline.js", source });
    },
  },
};

export default defineConfig({
  base: "./",
  plugins: [offline],
  resolve: {
    alias: { varsmooth: path("../pkg"), "varsmooth-small": path("small") },
  },
  // The content security policy allows no data: URLs, so nothing may be inlined.
  // For older targets, light-dark() would be rewritten so that it ignores the theme button.
  build: {
    cssTarget: ["chrome123", "firefox125", "safari17.5"],
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
  },
  worker: { format: "es" },
  server: { fs: { allow: [path("."), path("../pkg"), path("../data")] } },
});
