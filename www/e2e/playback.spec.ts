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
