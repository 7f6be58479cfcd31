import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const PACKAGE = fileURLToPath(new URL("../pkg", import.meta.url));

export default defineConfig({
  // The tests run on the npm package alone, so they do not have to wait for the small build.
  resolve: { alias: { varsmooth: PACKAGE, "varsmooth-small": PACKAGE } },
  test: {
    include: ["src/**/*.test.ts"],
    // The limit is generous, so that a busy machine fails no test.
    testTimeout: 120_000,
  },
});
