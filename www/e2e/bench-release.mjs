// Times the built page beside an earlier release's, whose site is in the folder given. The two take turns, so that a
// change in the machine's pace falls on both. It asserts nothing: run it on a quiet machine.
import { resolve } from "node:path";
import { randomLcg, randomNormal } from "d3-random";
import { preview } from "vite";
import { browser, median, moveLambda, print, site, TUNED, verdict, visit } from "./measuring.mjs";

const [ROWS, COLUMNS, GROUPS] = [30_000, 10, 5];

function blobs() {
  const noise = randomNormal.source(randomLcg(1))();
  const draw = (deviation) => Array.from({ length: COLUMNS }, () => deviation * noise());
  const centres = Array.from({ length: GROUPS }, () => draw(2.5));
  const row = (_, index) => draw(1).map((x, column) => (x + centres[index % GROUPS][column]).toFixed(4));
  return [centres[0].map((_, column) => `x${column}`), ...Array.from({ length: ROWS }, row)].join("\n");
}

/** Drops a file on the page, and gives the time until each of its pictures is painted. */
const drop = (page, text) =>
  page.evaluate(
    async ([text, label]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], "blobs.csv"));
      const start = performance.now();
      const painted = async (selector) => {
        while (!document.querySelector(selector)) await new Promise(requestAnimationFrame);
        await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
        return performance.now() - start;
      };
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
      const points = `canvas[aria-label^="${label}"]`;
      const frame = `.data ${points}`;
      return Promise.all([points, `${points}[aria-label*="first estimate"], ${frame}`, frame].map(painted));
    },
    [text, `${ROWS.toLocaleString("en")} points`],
  );

/** Opens a link, and waits for the check of stability that follows the first run, which takes a core. */
async function settled(link, address) {
  const page = await visit(link, { address });
  await page.waitForTimeout(3000);
  return page;
}

const released = await preview({
  configFile: false,
  logLevel: "silent",
  build: { outDir: resolve(process.argv[2]) },
  preview: { host: "127.0.0.1", port: 0 },
});
const [theirs, ours] = [released.resolvedUrls.local[0], site.address].map((address) => ({
  address,
  drops: [],
  moves: [],
}));
const text = blobs();
for (let round = 0; round < 3; round++) {
  for (const { address, drops, moves } of [theirs, ours]) {
    const first = await settled("", address);
    drops.push(await drop(first, text));
    await first.close();
    const second = await settled(TUNED, address);
    moves.push(...(await moveLambda(second, 15)));
    await second.close();
  }
}

const times = ({ drops }, picture) => drops.map((all) => all[picture]);
const firstFrame = median(times(theirs, 2));
print(`${ROWS} rows, from the drop to the release's first frame`, times(theirs, 2));
for (const [picture, name] of ["points", "clusters", "frame"].entries())
  print(`${ROWS} rows, from the drop to the first ${name}`, times(ours, picture));
verdict("The first points over the release's first frame", median(times(ours, 0)) / firstFrame, 0.1);
verdict("The first clusters over the release's first frame", median(times(ours, 1)) / firstFrame, 0.333);
print("From a move of λ to a new frame, in the release", theirs.moves);
print("From a move of λ to a new frame", ours.moves);
verdict("A move of λ over the release's", median(ours.moves) / median(theirs.moves), 0.5);
await released.close();
await browser.close();
await site.close();
