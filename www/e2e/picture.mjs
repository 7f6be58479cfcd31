// Makes the README's picture: the page's first seconds, as an animated GIF.
import { writeFileSync } from "node:fs";
import gifenc from "gifenc";
import { PNG } from "pngjs";
import { launchChromium } from "./browser.mjs";
import { useTestFont } from "./fonts.mjs";
import { repository, serveSite } from "./site.mjs";

const [FRAMES, FRAME_MS, LAST_FRAME_MS, MOST_BYTES] = [42, 150, 3000, 1_500_000];
const UNCHANGED = 127;

const [site, browser] = [await serveSite(), await launchChromium()];
const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, serviceWorkers: "block" });
await useTestFont(page.context(), ["Inter"]);

// Screenshots are too slow to take during the run. So it is timed as it plays, and then gone through again.
await page.addInitScript(() => {
  window.shown = [];
  new MutationObserver(([{ target }]) =>
    window.shown.push([performance.now(), target.dataset.iteration]),
  ).observe(document, { attributeFilter: ["data-iteration"], subtree: true });
});
await page.goto(site.address);
await page.locator(".position [role=status]", { hasText: /m?s$/ }).waitFor();
const shown = await page.evaluate(() => window.shown);
await page.locator(".stability-status", { hasText: "back reliably" }).waitFor();
// It would say "paused" throughout.
await page.locator(".position [role=status]").evaluate(({ style }) => (style.visibility = "hidden"));
const pictures = [];
const [began, ended] = [shown[0][0], shown.at(-1)[0]];
for (let frame = 0; frame < FRAMES; frame++) {
  const time = Math.ceil(began + ((ended - began) * frame) / (FRAMES - 1));
  const [, iteration] = shown.findLast(([when]) => when <= time);
  await page.getByLabel("Iteration", { exact: true }).fill(iteration);
  await page.locator(`.stage[data-iteration="${iteration}"]`).waitFor();
  await page.evaluate(() => document.activeElement.blur());
  // Figures are drawn in several tasks, so the screenshot waits until the page is idle.
  await page.evaluate(() => new Promise((resolve) => requestIdleCallback(resolve)));
  pictures.push(PNG.sync.read(await page.screenshot()));
}
await Promise.all([browser.close(), site.close()]);

// The margin's colour is kept exactly, or else the many pale blues of UUᵀ would tint the whole page.
const margin = [...pictures[0].data.subarray(-4, -1)];
const palette = [
  margin,
  ...gifenc.quantize(new Uint8Array(Buffer.concat([pictures[0].data, pictures.at(-1).data])), UNCHANGED - 1),
];
const gif = gifenc.GIFEncoder();
let before = [];
for (const picture of pictures) {
  const indices = gifenc.applyPalette(new Uint8Array(picture.data), palette);
  for (const pixel of indices.keys())
    if (margin.every((channel, c) => channel === picture.data[4 * pixel + c])) indices[pixel] = 0;
  const changes = indices.map((index, pixel) => (index === before[pixel] ? UNCHANGED : index));
  gif.writeFrame(changes, picture.width, picture.height, {
    palette: before.length ? undefined : [...palette, [0, 0, 0]],
    delay: picture === pictures.at(-1) ? LAST_FRAME_MS : FRAME_MS,
    transparent: true,
    transparentIndex: UNCHANGED,
    dispose: 1,
  });
  before = indices;
}
gif.finish();
if (gif.bytes().length > MOST_BYTES) throw new Error(`the picture has ${gif.bytes().length} bytes`);
writeFileSync(repository("docs/opening.gif"), gif.bytes());
console.log(`docs/opening.gif: ${pictures.length} frames, ${gif.bytes().length} bytes`);
