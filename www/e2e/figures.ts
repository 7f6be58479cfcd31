// Saves the page's figures, and reads the saved files.
import { readFileSync } from "node:fs";
import type { Locator, Page } from "@playwright/test";
import { PNG } from "pngjs";

/** Saves the figure whose save button is `button`. */
export async function save(button: Locator, format: "SVG" | "PNG") {
  const page = button.page();
  await button.click();
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: `Save as ${format}` }).click(),
  ]);
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}

/** The texts of an SVG file, as an XML parser reads them. */
export const textsOf = (page: Page, svg: Buffer) =>
  page.evaluate((source) => {
    const parsed = new DOMParser().parseFromString(source, "image/svg+xml");
    if (parsed.querySelector("parsererror")) throw new Error("the file is not well-formed XML");
    return Array.from(parsed.querySelectorAll("text"), (text) => text.textContent);
  }, String(svg));

/** The side, in the PNG's pixels, of the squares whose mean colours are compared. */
const SQUARE = 24;

/** The largest difference, from 0 to 255, between a square of a PNG file and that square of an SVG file shown in `blank`. */
export async function largestDifference(blank: Page, svg: Buffer, png: Buffer) {
  const wanted = PNG.sync.read(png);
  const { width, height } = wanted;
  await blank.setViewportSize({ width, height });
  await blank.setContent(
    `<!doctype html><style>body { margin: 0 } body > svg { display: block; width: 100vw; height: 100vh }</style>${svg}`,
  );
  const found = PNG.sync.read(await blank.screenshot());
  const across = Math.ceil(width / SQUARE);
  const sums = new Float64Array(4 * across * Math.ceil(height / SQUARE));
  for (let pixel = 0; pixel < width * height; pixel++) {
    const square = Math.floor(pixel / width / SQUARE) * across + Math.floor((pixel % width) / SQUARE);
    for (let channel = 0; channel < 3; channel++)
      sums[4 * square + channel] += wanted.data[4 * pixel + channel] - found.data[4 * pixel + channel];
  }
  return sums.reduce((largest, sum) => Math.max(largest, Math.abs(sum)), 0) / SQUARE ** 2;
}
