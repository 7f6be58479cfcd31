import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expectAccessible } from "./explaining";
import { repository, serveSite } from "./site.mjs";
import { expect, test, Visitor } from "./visitor";

const TABS = ["Run", "Method", "Compare", "Clusters", "Explore", "Table", "Lessons"];

test("axe finds no violation in either theme", async ({ visitor, page }) => {
  const check = async () => {
    await expectAccessible(page);
    // The themes differ only in their colours.
    await page.emulateMedia({ colorScheme: "dark" });
    await expect(visitor.button("Dark theme")).toHaveAttribute("aria-pressed", "true");
    await expectAccessible(page, { rules: ["color-contrast", "link-in-text-block"] });
    await page.emulateMedia({ colorScheme: "light" });
    await expect(visitor.button("Dark theme")).toHaveAttribute("aria-pressed", "false");
  };
  await visitor.visit("data=moons&size=60&k=2");
  await page.getByText("Graph and solver").click();
  await visitor.button("Show").click();
  await visitor.upload("nothing.csv", "");
  await visitor.alert.waitFor();
  await check();
  await visitor.run(() => visitor.field("Data").selectOption("zoo"));
  for (const tab of TABS.slice(1)) {
    await visitor.tab(tab);
    await visitor.finished();
    await check();
  }
  await visitor.tab("Run");
  for (const dialog of ["Keep and share…", "Draw…", "Paste…"]) {
    await visitor.button(dialog).click();
    await page.getByRole("dialog").waitFor();
    await check();
    await page.keyboard.press("Escape");
    await expect(visitor.button(dialog)).toBeFocused();
  }
});

test("the theme follows the system until it is chosen, and is then remembered", async ({ visitor, page }) => {
  await visitor.visit();
  const corner = () =>
    visitor
      .canvas("data")
      .evaluate((canvas: HTMLCanvasElement) => canvas.getContext("2d").getImageData(0, 100, 1, 1).data[0]);
  expect(await corner()).toBe(255);
  await page.emulateMedia({ colorScheme: "dark" });
  await expect.poll(corner).toBeLessThan(50);
  await visitor.button("Dark theme").click();
  await page.reload();
  await visitor.finished();
  await expect.poll(corner).toBe(255);
  // This tab has no figure that would read the theme.
  await visitor.tab("Table");
  await expect(page.locator(".figure")).toHaveCount(0);
  await visitor.button("Dark theme").click();
  await expect(page.locator("html")).toHaveCSS("color-scheme", "dark");
});

test("a laptop needs no scrolling, and a phone none sideways", async ({ visitor, page }) => {
  await visitor.visit();
  for (const part of [
    visitor.slider("α"),
    visitor.canvas("data"),
    visitor.canvas("objective"),
    visitor.button("Play"),
  ]) {
    await expect(part).toBeInViewport({ ratio: 1 });
  }
  for (const [width, height] of [
    [1280, 800],
    [390, 844],
  ]) {
    await page.setViewportSize({ width, height });
    for (const tab of TABS) {
      await visitor.tab(tab);
      await visitor.finished();
      const size = await page.evaluate(() => [
        document.documentElement.scrollWidth,
        document.documentElement.scrollHeight,
      ]);
      expect(size, tab).toEqual([width, width > height ? height : expect.any(Number)]);
      const overflowing = await page
        .locator("button")
        .evaluateAll((all) =>
          all.filter((one) => one.scrollWidth > one.clientWidth).map((one) => one.outerHTML),
        );
      expect(overflowing).toEqual([]);
      for (const canvas of await page.locator("canvas").all())
        await expect(canvas).toHaveAccessibleName(/\w+ \w+/);
    }
  }
});

test("the first frame takes at most 600 KB, under a strict content security policy", async ({
  visitor,
  page,
  context,
}) => {
  // A second worker asks for some of the same files, which the browser has cached by then.
  const addresses = new Set<string>();
  context.on("request", (request) => addresses.add(request.url()));
  await visitor.visit();
  const body = async (address: string) => Buffer.from(await (await fetch(address)).arrayBuffer());
  const files = await Promise.all([...addresses].map(body));
  expect(files.some((file) => file.subarray(1, 4).toString() === "asm")).toBe(true);
  expect(files.reduce((sum, file) => sum + gzipSync(file).length, 0)).toBeLessThanOrEqual(600_000);
  const policy = await page.locator("meta[http-equiv=Content-Security-Policy]").getAttribute("content");
  expect(policy).toContain("default-src 'none'");
  expect(policy).not.toMatch(/'unsafe-|\*|https?:|data:/);
});

test.describe("with the service worker", () => {
  test.use({ serviceWorkers: "allow" });

  test("after one visit, samples and uploads work with the server gone", async ({ page }) => {
    const site = await serveSite();
    const visitor = new Visitor(page, site.address);
    await visitor.visit();
    await expect.poll(() => page.evaluate(() => navigator.serviceWorker.controller?.state)).toBe("activated");
    await site.close();
    await page.reload();
    await visitor.finished();
    await visitor.run(() => visitor.field("Data").selectOption("glass"));
    await expect(visitor.canvas("data")).toHaveAttribute("aria-label", /^214 points/);
    const parquet = readFileSync(repository("tests/formats/samples/iris.zstd.parquet"));
    await visitor.run(() => visitor.upload("iris.parquet", parquet));
    await expect(visitor.canvas("data")).toHaveAttribute("aria-label", /^150 points/);
  });
});

test("in the dark theme, the least confident point stands out from the page", async ({ visitor, page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await visitor.visit("data=seeds&k=3&view=clusters");
  const confidence = (await visitor.results("confidence")).map(Number);
  const doubtful = confidence.indexOf(Math.min(...confidence));
  await page.locator(".data .pointer").focus();
  for (let row = 0; row <= doubtful; row++) await page.keyboard.press("ArrowDown");
  const { left, top } = await page
    .locator(".spot")
    .evaluate(({ style }) => ({ left: style.left, top: style.top }));
  const brightest = await visitor.canvas("data").evaluate((canvas: HTMLCanvasElement, [x, y]) => {
    const { data } = canvas.getContext("2d").getImageData(x - 4, y - 4, 9, 9);
    // By colour, so that a white ring around the point does not count.
    return Math.max(...Array.from({ length: 81 }, (_, i) => Math.abs(data[4 * i] - data[4 * i + 2])));
  }, [left, top].map(Number.parseFloat));
  expect(confidence[doubtful]).toBeLessThan(0.1);
  expect(brightest).toBeGreaterThan(80);
});
