// Prints the longest task of each tab at 100,000 rows, and times the Explore tab beside the drawing of one frame.
// It asserts nothing: run it on a quiet machine.
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { sum } from "d3-array";
import { randomLcg, randomNormal } from "d3-random";
import {
  browser,
  finished,
  LONGEST_TASK,
  largest,
  mainThreadTasks,
  median,
  print,
  site,
  slide,
  verdict,
  visit,
} from "./measuring.mjs";

const ROWS = 100_000;
const MOST_FRAMES = 2;
const REPEATS = 12;

function customers() {
  const random = randomLcg(1);
  const noise = randomNormal.source(random)();
  const syllable = () => ["an", "bé", "cho", "dir", "el", "fu", "gor", "hä"][Math.floor(8 * random())];
  const word = () => syllable() + syllable() + syllable();
  const rows = Array.from({ length: ROWS }, (_, row) => {
    const numbers = [0, 1, 2, 3].map((column) => ((column === row % 4 ? 7 : 0) + noise()).toFixed(3));
    return [`${word()} ${word()} ${row}`, ...numbers, word()].join();
  });
  return Buffer.from(["name,visits,basket,returns,years,town", ...rows].join("\n"));
}

const page = await visit("");
const tab = (name) => page.getByRole("navigation").getByRole("button", { name }).click();
const painted = () =>
  page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));

/** The main thread's time for each of some acts: by default all that follows from it, with layout and paint. */
async function costs(act, measure = sum) {
  const totals = [];
  for (let repeat = 0; repeat < REPEATS; repeat++) {
    const tasks = await mainThreadTasks(page, async () => {
      await act(repeat);
      await page.waitForTimeout(200);
      await painted();
    });
    totals.push(measure(tasks));
  }
  return totals;
}

/** Does something that changes the first row of the list, and times it. */
async function rearrange(name, act) {
  const first = () => page.locator(".grid tbody .of-name").first().textContent();
  const before = await first();
  let wait;
  const tasks = await mainThreadTasks(page, async () => {
    const start = performance.now();
    await act();
    await page.waitForFunction(
      (before) => document.querySelector(".grid tbody .of-name").textContent !== before,
      before,
    );
    wait = performance.now() - start;
    await page.waitForTimeout(200);
  });
  print(`${name}, until the new list`, [wait]);
  verdict(`${name}, longest main-thread task in ms`, largest(tasks), LONGEST_TASK);
}

console.log(`The page in Chromium ${browser.version()}, at 1280×800, with ${ROWS.toLocaleString("en")} rows`);
// The file is on disk, since a buffer would be decoded on the page's main thread.
const folder = await mkdtemp(join(tmpdir(), "varsmooth-"));
await writeFile(join(folder, "customers.csv"), customers());
const opening = await mainThreadTasks(page, async () => {
  await page.locator("input[type=file]").setInputFiles(join(folder, "customers.csv"));
  await page
    .locator(`.data canvas[aria-label^="${ROWS.toLocaleString("en")} points"]`)
    .waitFor({ timeout: 0 });
  await finished(page);
});
verdict(
  "From opening the file to the result, longest main-thread task in ms",
  largest(opening),
  LONGEST_TASK,
);
for (const name of ["Method", "Compare", "Clusters", "Table", "Explore", "Run"]) {
  const tasks = await mainThreadTasks(page, async () => {
    await tab(name);
    await page.waitForTimeout(1000);
    // This plays the run again.
    await page.keyboard.press("r");
    await page.waitForTimeout(200);
    await finished(page);
  });
  verdict(`The ${name} tab, opened and played, longest main-thread task in ms`, largest(tasks), LONGEST_TASK);
}
await tab("Explore");
await page.locator(".grid tbody tr").first().waitFor();

const scrubber = page.getByLabel("Iteration", { exact: true });
const end = Number(await scrubber.getAttribute("max"));
// A frame is drawn in one task, which is by far the longest.
const frames = await costs((repeat) => slide(scrubber, repeat % 2 ? end : 0, "data-iteration"), largest);
print("Drawing one frame", frames);
const beside = (name, values) => {
  print(name, values);
  verdict(`${name}, over drawing one frame`, median(values) / median(frames), MOST_FRAMES);
};

await page.locator(".data .pointer").hover();
// In and out by a little, so that nearly all points stay in view, which is the most work.
beside("A zoom", await costs((repeat) => page.mouse.wheel(0, repeat % 2 ? 40 : -50)));
await page.getByRole("grid").hover();
// Farther than the table is high, so that every row is new.
beside("A scroll", await costs(() => page.mouse.wheel(0, 20_000)));

await page.getByRole("grid").evaluate((grid) => grid.scrollTo(0, 0));
await painted();
for (const name of ["name", "Confidence", "visits"])
  await rearrange(`A sort by ${name}`, () =>
    page.getByRole("columnheader", { name, exact: true }).dispatchEvent("click"),
  );
for (const text of ["beha 9", "gorgor"])
  await rearrange(`A search for "${text}"`, () => page.getByLabel("Search the rows").fill(text));

await browser.close();
await site.close();
await rm(folder, { recursive: true });
