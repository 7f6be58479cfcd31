import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { defineConfig, type Plugin } from "vite";

const path = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));

/** Emits the service worker, headed by the list of built files and a version that changes with them. */
const offline: Plugin = {
  name: "offline",
  generateBundle: {
    order: "post",
    handler(_options, bundle): void {
      const files = JSON.stringify(["./", ...Object.keys(bundle).filter((name) => name !== "index.html")]);
      const version = createHash("sha256").update(files).digest("hex").slice(0, 12);
      const body = readFileSync(path("src/offline.js"), "utf8");
      const source = `const FILES = ${files};\nconst VERSION = "${version}";\n${body}`;
      this.emitFile({ type: "asset", fileName: "offline.js", source });
    },
  },
};

export default defineConfig({
  base: "./",
  plugins: [offline],
  resolve: { alias: { varsmooth: path("../pkg"), "varsmooth-plain": path("plain") } },
  // The content security policy allows no data: addresses, so nothing may be inlined.
  // For older targets, light-dark() would be rewritten so that it ignores the theme button.
  build: {
    cssTarget: ["chrome123", "firefox120", "safari17.5"],
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
  },
  worker: { format: "es" },
  server: { fs: { allow: [path("."), path("../pkg"), path("../data")] } },
});
