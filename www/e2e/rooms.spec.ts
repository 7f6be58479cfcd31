// In front of a class, on a phone, and in the dark.
import { expect, test } from "./visitor";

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
    expect([width, height > 600]).toEqual([1280, true]);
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

test("a middle click pastes nothing, and a paste can be taken back", async ({ visitor, page }) => {
  await visitor.visit("data=wine&k=4");
  const paste = (text: string) =>
    page.evaluate((text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", text);
      document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
    }, text);
  await page.getByRole("heading", { level: 1 }).click({ button: "middle" });
  await paste("x,y\n1,2\n2,1\n8,9\n9,8\n");
  await page.keyboard.press("Control");
  await visitor.run(() => paste("x,y\n1,2.5\n2,1\n8,9\n9,8\n7,7\n"));
  await expect(page.getByRole("option", { name: "pasted.csv" })).toHaveCount(1);
  await visitor.run(() => visitor.button("Back to wine.csv").click());
  await expect(visitor.field("k clusters")).toHaveValue("4");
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

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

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
});
