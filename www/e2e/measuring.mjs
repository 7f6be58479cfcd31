// What the page's benchmarks share: a served site, a browser, and ways to time and to print.
import { launchChromium } from "./browser.mjs";
import { serveSite } from "./site.mjs";

export const LONGEST_TASK = 50;

export const site = await serveSite();
export const browser = await launchChromium();

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const largest = (values) => values.reduce((a, b) => Math.max(a, b));

export function print(name, values, unit = "ms") {
  const middle = values.length > 1 ? `median ${median(values).toFixed(1)}, most ` : "";
  console.log(`${name}: ${middle}${largest(values).toFixed(1)} ${unit}`);
}

export function verdict(name, figure, most) {
  const outcome = figure <= most ? "meets" : "MISSES";
  console.log(`${name}: ${figure.toPrecision(3)} (${outcome} the target of at most ${most})`);
}

export const finished = (page) =>
  page.locator(".position [role=status]", { hasText: /, [\d.e-]+ m?s$/ }).waitFor({ timeout: 0 });

export async function visit(link, { address = site.address, onRequest = () => {} } = {}) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, serviceWorkers: "block" });
  page.on("request", onRequest);
  await page.goto(address + link);
  await finished(page);
  return page;
}

/** The lengths of the tasks on the page's main thread while `act` runs, from Chromium's own trace. */
export async function mainThreadTasks(page, act) {
  await browser.startTracing(page, { categories: ["disabled-by-default-devtools.timeline"] });
  await act();
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  const threads = traceEvents.filter(({ args }) => args?.name === "CrRendererMain").map(({ tid }) => tid);
  return traceEvents
    .filter(({ name, tid, dur }) => name === "RunTask" && dur && threads.includes(tid))
    .map(({ dur }) => dur / 1000);
}

/** Sets a slider, and gives the time until the stage's `attribute` has changed and that frame is painted. */
export const slide = (slider, value, attribute) =>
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

/** The sample of 1,500 rows on which λ is moved. */
export const TUNED = "#v=1&data=shuttle&k=5&start=auto";

/** Moves λ across its range, and gives the time from each move to its first frame. */
export async function moveLambda(page, moves) {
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
