// Figures for papers.
import { PNG } from "pngjs";
import { largestDifference, save, textsOf } from "./figures";
import { customers } from "./made";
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

test("a saved UUᵀ has a cell for each pair of points, even on a phone", async ({ visitor, page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await visitor.visit("data=moons&size=400&k=2&method=sc&view=method");
  const { bytes } = await save(page.locator(".blocks").getByRole("button", SAVE), "SVG");
  expect(String(bytes)).toContain("M0 399h");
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

test("a printed heat map has every cluster", async ({ visitor, page, context }) => {
  const k = 47;
  await visitor.visit(`data=wine&k=${k}&method=sc&graph=local`);
  await visitor.button("Keep and share…").click();
  const report = await context.newPage();
  await report.setContent(String(await visitor.download("Save a report")));
  // The width of A4 within the report's margins.
  await report.setViewportSize({ width: 695, height: 1040 });
  await report.emulateMedia({ media: "print" });
  const inSight = await report
    .locator(".heat-table thead th:has(.marker)")
    .evaluateAll((all) =>
      all
        .filter(
          (one) =>
            one.getBoundingClientRect().right <=
            Math.min(innerWidth, one.closest("figure").getBoundingClientRect().right),
        )
        .map((one) => Number(one.textContent)),
    );
  expect(inSight).toEqual([...Array(k).keys()]);

  await page.keyboard.press("Escape");
  await visitor.tab("Clusters");
  const { bytes } = await save(page.locator(".heat").getByRole("button", SAVE), "SVG");
  expect(await textsOf(page, bytes)).toEqual(expect.arrayContaining(inSight.map(String)));
});

test("long headings show the part that differs, and stay text in a saved figure", async ({
  visitor,
  page,
}) => {
  const question = "Over the past twelve months and in all our shops taken together: what was your";
  const areas = ["Income", "Spending <b>&", "Visits"];
  const header = ["CustomerID", "Gender", "Card", ...areas.map((area) => `${question} - ${area}`)];
  await visitor.visit("data=iris&k=3&view=clusters");
  await visitor.run(() => visitor.upload("a&b\u0001.csv", customers.replace(/.*/, header.join())));
  for (const part of [".heat tbody th", ".used .chip.in"])
    await expect.poll(async () => (await page.locator(part).allTextContents()).sort()).toEqual(areas);
  await expect(page.locator(".profile dl").first()).toContainText("High Income");
  const texts = await textsOf(
    page,
    (await save(page.locator(".heat").getByRole("button", SAVE), "SVG")).bytes,
  );
  expect(texts).toEqual(expect.arrayContaining(["Heat map: a&b\uFFFD.csv", ...areas]));
});
