// Prints how quickly the built page answers. It asserts nothing: run it on a quiet machine.
import { gzipSync } from "node:zlib";
import { launchChromium } from "./browser.mjs";
import { serveSite } from "./site.mjs";

const MOVES = 30;

const site = await serveSite();
const browser = await launchChromium();

function print(name, values, unit = "ms") {
  const sorted = values.toSorted((a, b) => a - b);
  const [median, most] = [sorted[sorted.length >> 1], sorted.at(-1)].map((value) => value.toFixed(1));
  console.log(`${name}: ${values.length > 1 ? `median ${median}, most ` : ""}${most} ${unit}`);
}

const finished = (page) =>
  page.locator(".position [role=status]", { hasText: /, [\d.e-]+ m?s$/ }).waitFor({ timeout: 0 });

async function visit(link, onRequest = () => {}) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, serviceWorkers: "block" });
  page.on("request", onRequest);
  await page.goto(site.address + link);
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
  await (await visit("", (request) => addresses.add(request.url()))).close();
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
  const page = await visit(`#v=1&data=shuttle&k=5&start=auto&view=${view}`);
  const slider = page.getByRole("slider", { name: "λ" });
  const centre = Number(await slider.inputValue());
  const delays = [];
  const tasks = await mainThreadTasks(page, async () => {
    for (let move = 0; move < MOVES; move++) {
      delays.push(await slide(slider, centre + 0.05 * (move - MOVES / 2), "data-run"));
      // Most moves interrupt a run; every third comes just as one has ended.
      if (move % 3 === 2) await finished(page);
    }
  });
  print(`1,500 rows, ${view} tab, slider move to first new frame`, delays);
  print(`1,500 rows, ${view} tab, longest main-thread task`, [tasks.reduce((a, b) => Math.max(a, b))]);
  await page.close();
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
    print(`The opening run, ${tab} tab, longest main-thread task`, [tasks.reduce((a, b) => Math.max(a, b))]);
  }
  await page.close();
}

async function manyPoints() {
  const page = await visit("#v=1&data=blobs&size=100000&noise=0.06&k=3&step=paper&maxIterations=20");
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
for (const view of ["run", "method", "compare", "clusters", "table"]) await tuning(view);
await manyPoints();
await browser.close();
await site.close();
