// Runs the package's `cluster` in Chromium: `node chromium.mjs POINTS OPTIONS REPEATS PACKAGE`, where POINTS is a file
// of float64 rows, OPTIONS is JSON and PACKAGE is a folder. Prints each run's report, time and memory.
import { join } from "node:path";
import { launchChromium } from "../www/e2e/browser.mjs";

const [points, options, repeats, folder] = process.argv.slice(2);
const browser = await launchChromium();
const page = await browser.newPage();

// Isolation gives the clock a resolution of 5 µs instead of 100.
const headers = {
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
};
await page.route("**/*", (route) => {
  const name = new URL(route.request().url()).pathname.slice(1);
  if (name === "") return route.fulfill({ headers, contentType: "text/html", body: "" });
  return route.fulfill({ headers, path: name === "points" ? points : join(folder, name) });
});
await page.goto("http://localhost/");

const runs = await page.evaluate(
  async ({ options, repeats }) => {
    const { default: init, cluster } = await import("/varsmooth.js");
    const { memory } = await init();
    const points = new Float64Array(await (await fetch("/points")).arrayBuffer());
    const runs = [];
    for (let run = 0; run < repeats; run++) {
      const began = performance.now();
      const report = cluster(points, options);
      const wall = (performance.now() - began) / 1000;
      runs.push({ ...report, wall, memory: memory.buffer.byteLength });
    }
    return JSON.stringify(runs);
  },
  { options: JSON.parse(options), repeats: Number(repeats) },
);
console.log(runs);
await browser.close();
