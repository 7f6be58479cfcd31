// Prints how quickly the built page answers. It asserts nothing: run it on a quiet machine.
// Given the folder of the first release's site, it compares their sliders instead.
import { resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { preview } from "vite";
import { launchChromium } from "./browser.mjs";
import { serveSite } from "./site.mjs";

const LONGEST_TASK = 50;

const site = await serveSite();
const browser = await launchChromium();

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const largest = (values) => values.reduce((a, b) => Math.max(a, b));

function print(name, values, unit = "ms") {
  const middle = values.length > 1 ? `median ${median(values).toFixed(1)}, most ` : "";
  console.log(`${name}: ${middle}${largest(values).toFixed(1)} ${unit}`);
}

function verdict(name, figure, most) {
  const outcome = figure <= most ? "meets" : "MISSES";
  console.log(`${name}: ${figure.toPrecision(3)} (${outcome} the target of at most ${most})`);
}

const finished = (page) =>
  page.locator(".position [role=status]", { hasText: /, [\d.e-]+ m?s$/ }).waitFor({ timeout: 0 });

async function visit(link, { address = site.address, onRequest = () => {} } = {}) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, serviceWorkers: "block" });
  page.on("request", onRequest);
  await page.goto(address + link);
  await finished(page);
  return page;
}

/** The lengths of the tasks on the page's main thread while `act` runs, from Chromium's own trace. */
async function mainThreadTasks(page, act) {
  await browser.startTracing(page, { categories: ["disabled-by-default-devtools.timeline"] });
  await act();
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  const threads = traceEvents.filter(({ args }) => args?.name === "CrRendererMain").map(({ tid }) => tid);
  return traceEvents
    .filter(({ name, tid, dur }) => name === "RunTask" && dur && threads.includes(tid))
    .map(({ dur }) => dur / 1000);
}

/** Sets a slider, and gives the time until the stage's `attribute` has changed and that frame is painted. */
const slide = (slider, value, attribute) =>
  slider.evaluate(
    async (input, [value, attribute]) => {
      const start = performance.now();
      await new Promise((changed) => {
        const observer = new MutationObserver(() => changed(observer.disconnect()));
        observer.observe(document.querySelector(".stage"), { attributeFilter: [attribute] });
        input.value = value;
        input.dispatchEvent(new Event("input", { bubbles: true }));
      });
      await new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)));
      return performance.now() - start;
    },
    [value, attribute],
  );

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

const TUNED = "#v=1&data=shuttle&k=5";

/** Moves λ across its range, and gives the time from each move to its first frame. */
async function moveLambda(page, moves) {
  const slider = page.getByRole("slider", { name: "λ" });
  const centre = Number(await slider.inputValue());
  const delays = [];
  for (let move = 0; move < moves; move++) {
    delays.push(await slide(slider, centre + 1.5 * (move / moves - 0.5), "data-run"));
    // Most moves interrupt a run; every third comes just as one has ended.
    if (move % 3 === 2) await finished(page);
  }
  return delays;
}

async function tuning(view) {
  const page = await visit(`${TUNED}&start=auto&view=${view}`);
  const tasks = await mainThreadTasks(page, async () =>
    print(`1,500 rows, ${view} tab, slider move to first new frame`, await moveLambda(page, 9)),
  );
  verdict(`1,500 rows, ${view} tab, longest main-thread task in ms`, largest(tasks), LONGEST_TASK);
  await page.close();
}

/** The two sites take turns, so that a change in the machine's pace falls on both. */
async function besideRelease(folder) {
  const released = await preview({
    configFile: false,
    logLevel: "silent",
    build: { outDir: resolve(folder) },
    preview: { host: "127.0.0.1", port: 0 },
  });
  const sides = [
    { name: "The release", link: TUNED, address: released.resolvedUrls.local[0], delays: [] },
    { name: "This build", link: `${TUNED}&start=auto`, address: site.address, delays: [] },
  ];
  for (const { link, address, delays } of [...sides, ...sides]) {
    const page = await visit(link, { address });
    delays.push(...(await moveLambda(page, 15)));
    await page.close();
  }
  for (const { name, delays } of sides) print(name, delays);
  verdict("This build over the release", median(sides[1].delays) / median(sides[0].delays), 0.5);
  await released.close();
}

/** The opening run as it plays on each tab, with the click that opens the tab. */
async function playing() {
  const page = await visit("");
  for (const tab of ["Run", "Method", "Compare", "Clusters", "Table", "Lessons"]) {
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
if (process.argv[2]) {
  await besideRelease(process.argv[2]);
} else {
  await firstVisit();
  await playing();
  for (const view of ["run", "method", "compare", "clusters", "table"]) await tuning(view);
  await manyPoints();
}
await browser.close();
await site.close();
