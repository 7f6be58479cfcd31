// Moving through the lessons. e2e/claims.spec.ts checks that what their texts claim is on screen.
import { expect, sample, test, type Visitor } from "./visitor";

async function open(visitor: Visitor, lesson: string) {
  await visitor.visit(`data=moons&size=30&k=2&view=learn-${lesson}`);
  const next = () => visitor.run(() => visitor.button("Next").click());
  const side = (title: string) => {
    const part = visitor.page.getByRole("region", { name: title, exact: true });
    const words = (figure: string) => part.locator(`.figure.${figure} canvas`).getAttribute("aria-label");
    const ari = async () => Number((await part.getByText(/^ARI/).textContent()).replace("ARI", ""));
    return { words, ari };
  };
  /** Opens a side's run as the visitor's own. */
  const tryIt = async (title: string) => {
    await visitor.button(`Try it yourself: ${title}`).click();
    await visitor.button("Back to moons.csv").waitFor();
    await visitor.finished();
  };
  return { next, side, tryIt };
}

test("the first lesson goes from points to graph to embedding to clusters, and back", async ({
  visitor,
  page,
}) => {
  const { next, side, tryIt } = await open(visitor, "rings");
  await expect(visitor.button("Back")).toBeDisabled();
  expect(await side("Two rings").words("data")).not.toContain("coloured");
  await next();
  await expect(page.getByRole("figure", { name: "The graph" })).toBeVisible();
  await next();
  expect(await side("Two rings").ari()).toBe(1);
  // Each ring has shrunk to one spot, so very few pixels are coloured.
  const spread = await visitor.coloured("embedding");
  await visitor.field("Iteration").fill("0");
  await expect.poll(() => visitor.coloured("embedding")).toBeGreaterThan(10 * spread);
  await next();
  expect(Math.abs(await side("k-means on the points").ari())).toBeLessThan(0.05);
  expect(await side("k-means on the rows of U").ari()).toBe(1);
  const [left, right] = await Promise.all(
    (await page.locator(".side").all()).map((one) => one.boundingBox()),
  );
  expect([left.y, left.x + left.width < right.x]).toEqual([right.y, true]);
  await visitor.run(() => visitor.button("Back").click());
  await expect(page.getByText("step 3 of 4")).toBeVisible();

  await tryIt("Two rings");
  await expect(page.locator(".more")).toContainText("in 2 components");
});

test("the lessons leave the visitor's run alone", async ({ visitor }) => {
  await visitor.visit();
  await visitor.run(() => visitor.upload("mine.csv", sample("wine")));
  const before = await visitor.pixels("data");
  await visitor.run(() => visitor.tab("Lessons"));
  await visitor.run(() => visitor.tab("Run"));
  await expect.poll(() => visitor.pixels("data")).toBe(before);
  await expect(visitor.slider("λ")).toBeEnabled();
});

test("the way back offers the table that was displaced, and no upload is lost", async ({ visitor, page }) => {
  await visitor.visit();
  await visitor.run(() => visitor.upload("first.csv", sample("wine")));
  await visitor.run(() => visitor.tab("Lessons"));
  await page.getByRole("button", { name: "Try it yourself" }).click();
  await visitor.button("Back to first.csv").waitFor();
  await visitor.run(() => visitor.upload("second.csv", sample("iris")));
  await visitor.run(() => visitor.field("Data").selectOption("zoo"));
  await visitor.run(() => visitor.button("Back to second.csv").click());
  await expect(visitor.canvas("data")).toHaveAttribute("aria-label", /^150 points/);
  await visitor.run(() => visitor.field("Data").selectOption({ label: "first.csv" }));
  await expect(visitor.canvas("data")).toHaveAttribute("aria-label", /^178 points/);
});

test("a remote turns the lesson after any click, and a reload keeps the step", async ({ visitor, page }) => {
  await open(visitor, "rings-3");
  await visitor.field("Iteration").click();
  await page.keyboard.press("PageDown");
  await expect(page.getByText("step 4 of 4")).toBeVisible();
  await page.locator(".data .pointer").first().click();
  await page.keyboard.press("PageUp");
  await expect(page).toHaveURL(/view=learn-rings-3/);
  await page.reload();
  await expect(page.getByText("step 3 of 4")).toBeVisible();
});

test.describe("with motion", () => {
  test.use({ reducedMotion: "no-preference" });

  test("the playback bar and its keys drive a playground's run", async ({ visitor, page }) => {
    await page.goto(`${visitor.address}#v=1&data=moons&size=30&k=2&view=learn-cayley-2`);
    await expect(page.getByText(/^Iteration [1-9]\d? of 100/)).toBeVisible();
    await page.keyboard.press(" ");
    await visitor.field("Iteration").fill("1");
    await page.keyboard.press("ArrowRight");
    await expect(page.getByText("Iteration 2 of 100")).toBeVisible();
    // The arrows move a start that has the focus, and the new run is then shown whole.
    await visitor.slider("The start").press("ArrowRight");
    await expect(page.getByText("Iteration 100 of 100")).toBeVisible();
    // The next step has runs of its own, which take over the bar.
    await visitor.start(() => page.keyboard.press("PageDown"));
    await expect(page.getByText(/^Iteration \d+ of (?!100$)/)).toBeVisible();
  });
});
