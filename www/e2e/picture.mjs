// Makes the README's picture: the page's first seconds, as an animated GIF.
import { writeFileSync } from "node:fs";
import gifenc from "gifenc";
import { PNG } from "pngjs";
import { launchChromium } from "./browser.mjs";
import { repository, serveSite } from "./site.mjs";

const [FRAME_MS, LAST_FRAME_MS, MOST_BYTES] = [100, 2000, 1_000_000];
const UNCHANGED = 127;

const [site, browser] = [await serveSite(), await launchChromium()];
const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, serviceWorkers: "block" });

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
// It would say "paused" throughout.
await page.locator(".position [role=status]").evaluate(({ style }) => (style.visibility = "hidden"));
const pictures = [];
for (let time = shown[0][0]; time < shown.at(-1)[0] + FRAME_MS; time += FRAME_MS) {
  const [, iteration] = shown.findLast(([when]) => when <= time);
  await page.getByLabel("Iteration", { exact: true }).fill(iteration);
  await page.locator(`.stage[data-iteration="${iteration}"]`).waitFor();
  await page.evaluate(() => document.activeElement.blur());
  pictures.push(PNG.sync.read(await page.screenshot()));
}
await Promise.all([browser.close(), site.close()]);

const palette = gifenc.quantize(
  new Uint8Array(Buffer.concat([pictures[0].data, pictures.at(-1).data])),
  UNCHANGED,
);
const gif = gifenc.GIFEncoder();
let before = [];
for (const picture of pictures) {
  const indices = gifenc.applyPalette(new Uint8Array(picture.data), palette);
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
