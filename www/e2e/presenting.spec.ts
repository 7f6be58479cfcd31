// In front of a class.
import { illegibleTexts, recordTextBoxes } from "./legibility";
import { customers } from "./made";
import { expect, test } from "./visitor";

test.use({ viewport: { width: 1280, height: 720 } });

test("the figures of an own table are as large as a sample's, and its verdict stays", async ({
  visitor,
  page,
}) => {
  const sizes = () =>
    page
      .locator(".stage .figure")
      .evaluateAll((all) => all.map((one) => [one.clientWidth, one.clientHeight]));
  await visitor.visit("data=iris&k=3");
  await page.keyboard.press("p");
  await expect(visitor.field("Data")).toBeHidden();
  const ofSample = await sizes();
  await visitor.run(() => visitor.upload("customers.csv", customers));
  await expect(page.locator(".used .verdict")).toBeInViewport({ ratio: 1 });
  expect(await sizes()).toEqual(ofSample);
  expect(Math.min(...ofSample.map(([width]) => width))).toBeGreaterThan(250);
});

test("leaving full screen through the browser ends the presentation", async ({ visitor, page }) => {
  await visitor.visit("data=iris&k=3");
  await visitor.button("Present").click();
  await page.waitForFunction(() => document.fullscreenElement);
  await page.evaluate(() => document.exitFullscreen());
  await expect(visitor.button("Present")).toHaveAttribute("aria-pressed", "false");
  await expect(visitor.field("Data")).toBeVisible();
});

for (const [width, height] of [
  [1280, 720],
  [1024, 768],
]) {
  test(`at ${width}×${height} no text is cut off or overprinted`, async ({ visitor, page }) => {
    await page.setViewportSize({ width, height });
    await recordTextBoxes(page);
    await visitor.visit("data=iris&k=3&view=compare");
    await visitor.button("Pin this run").click();
    await page.getByText("Graph and solver").click();
    await visitor.run(() => visitor.field("Graph").selectOption("knn"));
    await visitor.button("Present").click();
    await expect(page.locator(".incomparable")).toContainText("different graphs");
    await expect(page.locator(".differences")).toContainText(/differ in .*the graph/);
    for (const tab of ["Compare", "Run", "Method", "Clusters"]) {
      await visitor.tab(tab);
      await expect(page.locator(`.on-${tab.toLowerCase()} canvas`).first()).toBeVisible();
      await expect
        .poll(() => illegibleTexts(page, ".clusters-tab .scrolls"), { message: tab, timeout: 5000 })
        .toEqual([]);
    }
  });
}

test("presenting has large type, and any figure fills the screen", async ({ visitor, page }) => {
  await visitor.visit("data=iris&k=3&view=method");
  await visitor.button("Present").click();
  const smallest = await page.locator("main *").evaluateAll((all) => {
    const texts = all.filter((one) => one.checkVisibility() && one.firstChild?.nodeType === Node.TEXT_NODE);
    return Math.min(...texts.map((one) => Number.parseFloat(getComputedStyle(one).fontSize)));
  });
  expect(smallest).toBeGreaterThanOrEqual(18);
  for (const figure of await page.getByRole("figure").all()) {
    await figure.getByRole("button", { name: "Fill the screen" }).click();
    const { width, height } = await figure.boundingBox();
    expect([width, height > 520]).toEqual([1280, true]);
    await expect(visitor.slider("λ")).toBeInViewport();
    await page.keyboard.press("Escape");
  }
  await visitor.button("Present").click();
  await expect(visitor.field("Data")).toBeVisible();
});

test("space and R work after a click on a slider or a tab", async ({ visitor, page }) => {
  await visitor.visit("data=iris&k=3&lambda=0.001&beta=0.02&step=paper&maxIterations=100");
  await visitor.field("Playback speed").selectOption("2");
  for (const click of [() => visitor.start(() => visitor.slider("β").click()), () => visitor.tab("Method")]) {
    await click();
    await visitor.field("Iteration").evaluate((scrubber: HTMLInputElement) => {
      scrubber.value = "9";
      scrubber.dispatchEvent(new Event("input"));
    });
    await expect(page.getByText("paused")).toBeVisible();
    await page.keyboard.press(" ");
    await expect(page.getByText("running")).toBeVisible();
    await page.keyboard.press("r");
    await expect.poll(visitor.iteration).toBeLessThan(5);
  }
  // Whoever came by keyboard still presses a button with the space bar.
  await page.keyboard.press("Tab");
  await page.keyboard.press(" ");
  await expect(visitor.stage).toHaveClass(/on-compare/);
});
