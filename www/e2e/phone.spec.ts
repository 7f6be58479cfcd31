// On a phone.
import { customers } from "./made";
import { expect, test } from "./visitor";

test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

test("after a choice of data, of a tab or of a lesson, the result is in view", async ({ visitor, page }) => {
  const picture = page.locator(".stage canvas").first();
  const scrollDown = async () => {
    await page.evaluate(() => scrollTo(0, 5000));
    await expect(picture).not.toBeInViewport({ ratio: 1 });
  };
  await visitor.visit("data=iris&k=3");
  await scrollDown();
  await visitor.run(() => visitor.field("Data").selectOption("moons"));
  await expect(picture).toBeInViewport({ ratio: 1 });

  // A slider stays under the finger.
  await scrollDown();
  await visitor.run(() => visitor.slider("Points").press("Home"));
  await expect(visitor.slider("Points")).toBeInViewport();

  await visitor.tab("Clusters");
  await expect(page.locator(".on-clusters canvas")).toBeInViewport({ ratio: 1 });
  await visitor.tab("Lessons");
  await page.getByRole("list", { name: "Lessons" }).getByRole("button").last().click();
  await expect(page.locator(".lesson h2")).toBeInViewport({ ratio: 1 });
  await expect(picture).toBeInViewport();
});

test("the first screen has the sentence and the pictures, and the tabs stay", async ({ visitor, page }) => {
  await visitor.visit();
  const player = await page.locator(".playback").boundingBox();
  for (const part of [".tagline", ".narration", ".figure.data", ".figure.blocks"]) {
    const { y, height } = await page.locator(part).boundingBox();
    expect(y + height, part).toBeLessThan(player.y);
  }
  await page.evaluate(() => scrollTo(0, 5000));
  await expect(page.getByRole("navigation")).toBeInViewport({ ratio: 1 });
});

test("every target is 44 pixels each way", async ({ visitor, page }) => {
  await visitor.visit("data=iris&k=3");
  await page.getByText("Graph and solver").click();
  for (const tab of ["Run", "Method", "Clusters", "Explore", "Table", "Lessons"]) {
    await visitor.tab(tab);
    const small = await page
      .locator("button, select, input, summary")
      .evaluateAll((all: HTMLElement[]) =>
        all
          .filter((one) => one.checkVisibility() && Math.min(one.offsetWidth, one.offsetHeight) < 44)
          .map((one) => one.outerHTML),
      );
    expect(small).toEqual([]);
  }
});

test("a tooltip goes out, and scrolling across a slider leaves it alone", async ({
  visitor,
  page,
  context,
}) => {
  await visitor.visit();
  const device = await context.newCDPSession(page);
  const swipe = async (x: number, y: number, across: number, down: number) => {
    for (let step = 0; step <= 10; step++) {
      const touchPoints = [{ x: x + (across * step) / 10, y: y + (down * step) / 10 }];
      await device.send("Input.dispatchTouchEvent", {
        type: step ? "touchMove" : "touchStart",
        touchPoints,
      });
    }
    await device.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  };
  await page.locator(".data .pointer").tap();
  await expect(page.locator(".tooltip")).toBeVisible();
  await expect(page.locator(".tooltip")).toBeHidden();

  const middle = async () => {
    await visitor.slider("β").evaluate((slider) => slider.scrollIntoView({ block: "center" }));
    const { x, y, width, height } = await visitor.slider("β").boundingBox();
    return [x + 0.2 * width, y + height / 2] as const;
  };
  const [value, from] = [await visitor.field("β value").inputValue(), await middle()];
  const position = await visitor.slider("β").inputValue();
  const scrolled = await page.evaluate(() => scrollY);
  await swipe(...from, 4, 150);
  await expect.poll(() => page.evaluate(() => scrollY)).toBeLessThan(scrolled);
  await expect(visitor.field("β value")).toHaveValue(value);
  await expect(visitor.slider("β")).toHaveValue(position);
  await expect(async () => {
    await swipe(...(await middle()), 40, 2);
    await expect(visitor.field("β value")).not.toHaveValue(value, { timeout: 1000 });
  }).toPass();
});

test("an own table's pictures and the three sliders are in view together, and Compare can be used", async ({
  visitor,
  page,
}) => {
  await visitor.visit("data=iris&k=3");
  await visitor.run(() => visitor.upload("customers of all our shops, as exported in March.csv", customers));
  await expect(page.locator(".used .verdict")).toBeInViewport({ ratio: 1 });
  const [slider, player] = [
    await visitor.slider("α").boundingBox(),
    await page.locator(".playback").boundingBox(),
  ];
  expect(slider.y + slider.height / 2).toBeLessThan(player.y);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  await visitor.tab("Compare");
  await visitor.button("Pin this run").tap();
  await expect(page.locator(".differences")).toBeInViewport();
});
