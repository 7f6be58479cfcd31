// Prints how quickly the built page answers. It asserts nothing: run it on a quiet machine.
import { gzipSync } from "node:zlib";
import {
  browser,
  finished,
  LONGEST_TASK,
  largest,
  mainThreadTasks,
  moveLambda,
  print,
  site,
  slide,
  TUNED,
  verdict,
  visit,
} from "./measuring.mjs";

async function firstVisit() {
  const addresses = new Set();
  await (await visit("", { onRequest: (request) => addresses.add(request.url()) })).close();
  const files = await Promise.all(
    [...addresses].map(async (address) => (await fetch(address)).arrayBuffer()),
  );
  print(
    "Gzipped transfer before the first frame",
    [files.reduce((sum, file) => sum + gzipSync(file).length, 0) / 1000],
    "KB",
  );
}

async function tuning(view) {
  const page = await visit(`${TUNED}&view=${view}`);
  const tasks = await mainThreadTasks(page, async () =>
    print(`1,500 rows, ${view} tab, slider move to first new frame`, await moveLambda(page, 9)),
  );
  verdict(`1,500 rows, ${view} tab, longest main-thread task in ms`, largest(tasks), LONGEST_TASK);
  await page.close();
}

/** The opening run as it plays on each tab, with the click that opens the tab. */
async function playing() {
  const page = await visit("");
  for (const tab of ["Run", "Method", "Compare", "Clusters", "Explore", "Table", "Lessons"]) {
    const tasks = await mainThreadTasks(page, async () => {
      await page.getByRole("navigation").getByRole("button", { name: tab }).click();
      for (let step = 0; tab === "Lessons" && step < 2; step++) await page.keyboard.press("PageDown");
      await finished(page);
      await page.keyboard.press("r");
      await page.getByText("running").waitFor();
      await finished(page);
    });
    verdict(`The opening run, ${tab} tab, longest main-thread task in ms`, largest(tasks), LONGEST_TASK);
  }
  await page.close();
}

async function manyPoints() {
  const page = await visit(
    "#v=1&data=blobs&size=100000&noise=0.06&k=3&start=cold&lambda=1e-9&maxIterations=20",
  );
  const frames = Number(await page.getByLabel("Iteration", { exact: true }).getAttribute("max"));
  const delays = [];
  const tasks = await mainThreadTasks(page, async () => {
    for (let n = 0; n < frames; n++)
      delays.push(await slide(page.getByLabel("Iteration", { exact: true }), n, "data-iteration"));
  });
  // Each frame is drawn in one task, and those are by far the longest.
  print("100,000 points, drawing a frame", tasks.toSorted((a, b) => b - a).slice(0, frames));
  print("100,000 points, scrubber move to new frame", delays);
  await page.close();
}

console.log(`The page in Chromium ${browser.version()}, at 1280×800`);
await firstVisit();
await playing();
// The Explore tab has no sliders.
for (const view of ["run", "method", "compare", "clusters", "table"]) await tuning(view);
await manyPoints();
await browser.close();
await site.close();
