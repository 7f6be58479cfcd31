// Figures for papers.
import { PNG } from "pngjs";
import { largestDifference, save, textsOf } from "./figures";
import { expect, test } from "./visitor";

const SAVE = { name: /^Save: / };

test("every figure saves as a vector SVG that names the data", async ({ visitor, page }) => {
  await visitor.visit("data=iris&k=3&view=method");
  const names = new Set<string>();
  for (const tab of ["Method", "Run", "Clusters", "Explore", "Compare"]) {
    await visitor.tab(tab);
    await expect(page.locator(`.on-${tab.toLowerCase()} canvas`).first()).toBeVisible();
    const buttons = page.getByRole("button", SAVE);
    const figures = page.locator(".card:has(canvas), .heat, .confusion, .k-scores");
    await expect.poll(async () => (await figures.count()) - (await buttons.count())).toBe(0);
    for (const button of await buttons.all()) {
      const { name, bytes } = await save(button, "SVG");
      names.add(name);
      expect((await textsOf(page, bytes))[0], name).toMatch(/.: Iris flowers$/);
      expect(String(bytes), name).not.toMatch(/<image|NaN|undefined/);
      expect(String(bytes), name).toContain("<path");
    }
  }
  for (const figure of ["data", "heat-map", "number-of-clusters"])
    expect(names).toContain(`iris-${figure}.svg`);
});

test("the PNG is fit for print, and shows what the SVG shows", async ({ visitor, page, context }) => {
  await visitor.visit("data=iris&k=3&view=method");
  const blank = await context.newPage();
  const compare = async (figure: string) => {
    const button = page.locator(figure).getByRole("button", SAVE);
    const [svg, png] = [await save(button, "SVG"), await save(button, "PNG")];
    expect(png.bytes.readUInt32BE(16), figure).toBeGreaterThan(1600);
    expect(png.bytes.readUInt32BE(png.bytes.indexOf("pHYs") + 4) * 0.0254).toBeCloseTo(384, 1);
    expect(await largestDifference(blank, svg.bytes, png.bytes), figure).toBeLessThan(25);
  };
  for (const figure of [".blocks", ".objective"]) await compare(figure);
  await visitor.tab("Clusters");
  await visitor.button("Show").click();
  await visitor.field("The graph's edges").check();
  await page.keyboard.press("Escape");
  await expect(visitor.canvas("data")).toHaveAttribute("aria-label", /edges join them/);
  for (const figure of [".data", ".heat"]) await compare(figure);
});

test("a saved figure does not depend on the theme or the window", async ({ visitor, page }) => {
  await visitor.visit("data=iris&k=3&view=method");
  const button = page.locator(".objective").getByRole("button", SAVE);
  const light = await save(button, "SVG");
  await visitor.button("Dark theme").click();
  await page.setViewportSize({ width: 1100, height: 900 });
  expect(String((await save(button, "SVG")).bytes)).toBe(String(light.bytes));
  expect([...PNG.sync.read((await save(button, "PNG")).bytes).data.subarray(0, 3)]).toEqual([255, 255, 255]);
  await page.setViewportSize({ width: 1280, height: 800 });
  const corner = () =>
    visitor
      .canvas("objective")
      .evaluate((canvas) => canvas.getContext("2d").getImageData(0, 0, 1, 1).data[0]);
  await expect.poll(corner).toBeLessThan(50);
});
