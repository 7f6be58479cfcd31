// Each lesson's claims, checked on the lesson's own runs.
import { expect, sample, test, type Visitor } from "./visitor";

async function open(visitor: Visitor, lesson: string) {
  await visitor.visit(`data=moons&size=30&k=2&view=learn-${lesson}`);
  const next = () => visitor.run(() => visitor.button("Next").click());
  const side = (title: string) => {
    const part = visitor.page.getByRole("region", { name: title, exact: true });
    const words = (figure: string) => part.locator(`.figure.${figure} canvas`).getAttribute("aria-label");
    const number = async (figure: string, pattern: RegExp) => {
      await expect(part.locator(`.figure.${figure} canvas`)).toHaveAttribute("aria-label", pattern);
      return Number((await words(figure)).match(pattern)[1]);
    };
    return {
      part,
      words,
      number,
      ari: async () => Number((await part.getByText(/^ARI/).textContent()).replace("ARI", "")),
      nearZero: () => number("blocks", /(\d+)% of the entries/),
      end: () => number("objective", /to (\S+) at iteration/),
    };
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
  await expect(page.getByRole("img", { name: /edges join them/ })).toBeVisible();
  await next();
  expect(await side("Two rings").ari()).toBe(1);
  // Each ring is one knot: next to nothing is left in colour.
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

test("too few clusters merge blobs, too many cut one, and the eigenvalues jump after three", async ({
  visitor,
}) => {
  const { next, side } = await open(visitor, "k");
  expect(await side("k = 3").ari()).toBeGreaterThan(0.95);
  expect(await side("k = 2").ari()).toBeLessThan(0.9);
  await next();
  expect(await side("k = 5").ari()).toBeLessThan(0.7);
  const values = (await side("k = 5").words("eigenvalues")).split(": ")[1].split(", ").map(Number.parseFloat);
  expect(values[3]).toBeGreaterThan(5 * values[2]);
});

test("the penalty clears much of the haze, and moves few points", async ({ visitor }) => {
  const { next, side } = await open(visitor, "blocks");
  expect(await side("With it").nearZero()).toBeGreaterThan(
    2 * (await side("Without the penalty").nearZero()),
  );
  await next();
  expect(await side("With it").number("data", /(\d+) have left/)).toBeLessThan(15);
  expect(await side("With it").ari()).toBeGreaterThan(await side("Without the penalty").ari());
});

test("too little λ does nothing, and too much empties UUᵀ and ruins the clusters", async ({ visitor }) => {
  const { next, side, tryIt } = await open(visitor, "lambda");
  expect(await side("Too little").words("objective")).toContain("already at its minimum");
  expect(await side("About right").words("objective")).not.toContain("already");
  await next();
  expect(await side("Too much").nearZero()).toBeGreaterThan(90);
  expect(await side("Too much").ari()).toBeLessThan((await side("About right").ari()) - 0.25);
  await tryIt("Too much");
  const [first, last] = await visitor.numbers("objective");
  expect(last).toBeLessThan(first);
});

test("a tiny β leaves the haze, and a huge one harms the clusters", async ({ visitor }) => {
  const { next, side } = await open(visitor, "beta");
  expect(await side("About right").nearZero()).toBeGreaterThan(2 * (await side("Too small").nearZero()));
  await next();
  expect(await side("Too large").ari()).toBeLessThan((await side("About right").ari()) - 0.05);
});

test("at one λ, ℓ1 ends below plain spectral clustering and MCP above it", async ({ visitor, page }) => {
  const { next, side, tryIt } = await open(visitor, "mcp");
  await next();
  const [l1, mcp] = [await side("ℓ1").ari(), await side("MCP").ari()];
  await tryIt("MCP");
  const plain = page.getByRole("row", { name: "Plain spectral" }).getByRole("cell").first();
  expect(l1).toBeLessThan(Number(await plain.textContent()));
  expect(mcp).toBeGreaterThan(Number(await plain.textContent()));
});

test("a small α closes the gap with short steps, and a large one leaves it open", async ({ visitor }) => {
  const { next, side } = await open(visitor, "alpha");
  const [small, large] = [side("α = 1.2"), side("α = 5")];
  expect(await small.number("penalty", /μ = (.+)\./)).toBeLessThan(
    (await large.number("penalty", /μ = (.+)\./)) / 4,
  );
  await next();
  const gap = async (of: typeof small) =>
    (await of.end()) - (await of.number("objective", /Smoothed, it was ([\d.]+\d)/));
  expect(await gap(large)).toBeGreaterThan(4 * (await gap(small)));
  const step = (of: typeof small) => of.number("convergence", /step size (.+)\./);
  expect(await step(large)).toBeGreaterThan(4 * (await step(small)));
});

test("random starts agree, and a cold one sticks at a higher objective", async ({ visitor }) => {
  const { next, side } = await open(visitor, "start");
  expect([await side("Seed 1").ari(), await side("Seed 2").ari()]).toEqual([1, 1]);
  await next();
  expect(await side("Cold start").ari()).toBeLessThan(0.5);
  expect(await side("Cold start").end()).toBeGreaterThan(1.2 * (await side("Random start").end()));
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
