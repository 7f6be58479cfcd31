import { expect, test } from "./visitor";

const SLOW_RUN = "data=iris&k=3&lambda=0.001&beta=0.02&step=paper&maxIterations=300";

test("with reduced motion a run does not replay by itself", async ({ visitor, page }) => {
  await page.addInitScript(() => {
    window.seen = new Set();
    const note = () => window.seen.add(document.querySelector<HTMLElement>(".stage")?.dataset.iteration);
    new MutationObserver(note).observe(document, { attributes: true, subtree: true });
  });
  await visitor.visit(SLOW_RUN);
  expect(await page.evaluate(() => window.seen.has("0"))).toBe(false);
});

test("buttons, keys and the scrubber move through a run", async ({ visitor, page }) => {
  await visitor.visit(SLOW_RUN);
  const at = (n: number) => expect(visitor.stage).toHaveAttribute("data-iteration", String(n));
  const end = await visitor.pixels("objective");
  await visitor.field("Iteration").fill("0");
  await at(0);
  expect(await visitor.pixels("objective")).not.toBe(end);
  await visitor.button("Step").click();
  await at(1);
  await page.keyboard.press("ArrowRight");
  await at(2);
  await visitor.button("Step back").click();
  await at(1);

  await visitor.field("Playback speed").selectOption("2");
  await page.getByRole("heading", { level: 1 }).click();
  await page.keyboard.press(" ");
  await expect.poll(visitor.iteration).toBeGreaterThan(1);
  await visitor.button("Pause").click();
  await expect(page.getByText("paused")).toBeVisible();

  await visitor.field("Playback speed").selectOption("full");
  await visitor.button("Restart").click();
  await visitor.finished();
  expect(await visitor.pixels("objective")).toBe(end);
});

test("colours never swap from the start of a run to its end", async ({ visitor }) => {
  await visitor.visit("data=seeds&k=3");
  const colours = () =>
    visitor
      .canvas("data")
      .evaluate((canvas: HTMLCanvasElement) =>
        [
          ...new Uint32Array(
            canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer,
          ),
        ].filter((_, index) => index % 7 === 0),
      );
  const end = await colours();
  await visitor.field("Iteration").fill("0");
  await expect(visitor.stage).toHaveAttribute("data-iteration", "0");
  const start = await colours();
  const strong = (pixel: number) => Math.abs((pixel & 255) - ((pixel >> 16) & 255)) > 90;
  const coloured = end.filter(strong).length;
  expect(coloured).toBeGreaterThan(300);
  expect(end.filter((pixel, index) => strong(pixel) && pixel !== start[index]).length).toBeLessThan(
    coloured / 4,
  );
});
