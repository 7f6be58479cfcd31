// Each lesson's claim, checked on the lesson's own runs, and the ways to make data.
import { column, expect, sample, test, type Visitor } from "./visitor";

async function open(visitor: Visitor, lesson: string) {
  await visitor.visit();
  await visitor.run(() => visitor.tab("Lessons"));
  if (lesson) await visitor.run(() => visitor.page.getByRole("button", { name: lesson }).click());
}

const choose = (visitor: Visitor, run: string) => visitor.run(() => visitor.button(run).click());

async function ari(visitor: Visitor, figure = "data") {
  const caption = await visitor.page.locator(`.figure.${figure} figcaption`).textContent();
  return Number(caption.replace("ARI", ""));
}

async function nearZero(visitor: Visitor) {
  await expect(visitor.canvas("blocks")).toHaveAttribute("aria-label", /near zero/);
  return (await visitor.numbers("blocks")).at(-1);
}

const moved = async (visitor: Visitor) => (await visitor.numbers("data")).at(-1);

test("k-means is at chance on the rings, and spectral clustering is perfect", async ({ visitor }) => {
  await open(visitor, "");
  expect(Math.abs(await ari(visitor, "kmeans"))).toBeLessThan(0.05);
  expect(await ari(visitor)).toBe(1);
});

test("the penalty clears much of the haze, and moves few points", async ({ visitor }) => {
  await open(visitor, "What the penalty does");
  const sharp = await nearZero(visitor);
  expect(await moved(visitor)).toBeLessThan(15);
  await choose(visitor, "Without");
  expect(sharp).toBeGreaterThan(2 * (await nearZero(visitor)));
});

test("too much λ lowers the objective, empties UUᵀ and ruins the clusters", async ({ visitor }) => {
  await open(visitor, "Too much λ");
  const [first, last] = await visitor.numbers("objective");
  expect(last).toBeLessThan(first);
  expect(await nearZero(visitor)).toBeGreaterThan(90);
  const ruined = await ari(visitor);
  await choose(visitor, "About right");
  expect(ruined).toBeLessThan((await ari(visitor)) - 0.25);
});

test("at one λ, ℓ1 ends below plain spectral clustering and MCP above it", async ({ visitor }) => {
  await open(visitor, "ℓ1 against MCP");
  const [l1, lambda] = [await ari(visitor), await visitor.field("λ value").inputValue()];
  await choose(visitor, "MCP");
  const mcp = await ari(visitor);
  await expect(visitor.field("λ value")).toHaveValue(lambda);
  await visitor.run(() => visitor.field("Penalty").selectOption("sc"));
  expect(l1).toBeLessThan(await ari(visitor));
  expect(mcp).toBeGreaterThan(await ari(visitor));
});

test("a small α closes the gap with short steps, and a large one leaves it open", async ({
  visitor,
  page,
}) => {
  await open(visitor, "What α does");
  const measure = async () => {
    await visitor.button("Keep and share…").click();
    const trace = String(await visitor.download("Trace"));
    await page.keyboard.press("Escape");
    const last = (name: string) => Number(column(trace, name).at(-1));
    return { gap: last("objective") - last("smoothed"), step: last("step") };
  };
  const small = await measure();
  await choose(visitor, "α = 5");
  const large = await measure();
  expect(large.gap).toBeGreaterThan(4 * small.gap);
  expect(large.step).toBeGreaterThan(4 * small.step);
});

test("a lesson gives the visitor's own data back", async ({ visitor }) => {
  await visitor.visit();
  await visitor.run(() => visitor.upload("mine.csv", sample("wine")));
  await visitor.run(() => visitor.tab("Lessons"));
  await visitor.run(() => visitor.button("Back to mine.csv").click());
  await expect(visitor.canvas("data")).toHaveAttribute("aria-label", /^178 points/);
});

test("each generated shape is found, and follows its size control", async ({ visitor, page }) => {
  await visitor.visit();
  await expect(page.getByText(/Charytanowicz.*CC BY/)).toBeVisible();
  for (const shape of ["moons", "rings", "spirals", "blobs"]) {
    await visitor.run(() => visitor.field("Data").selectOption(shape));
    const score = page.getByRole("row", { name: "MCP" }).getByRole("cell").nth(1);
    expect(Number(await score.textContent()), shape).toBeGreaterThan(0.9);
  }
  await visitor.run(() => visitor.slider("Points").press("Home"));
  await expect(visitor.canvas("data")).toHaveAttribute("aria-label", /^30 points/);
});

test("points drawn by pointer and by keyboard are clustered", async ({ visitor, page }) => {
  await visitor.visit();
  await visitor.button("Draw…").click();
  const pad = page.getByRole("application");
  for (let dab = 0; dab < 8; dab++) await pad.click({ position: { x: 40, y: 40 } });
  for (let move = 0; move < 20; move++) await pad.press("ArrowRight");
  for (let dab = 0; dab < 5; dab++) await pad.press("Enter");
  await visitor.run(() => visitor.button("Cluster 54 points").click());
  await visitor.run(() => visitor.button("auto k").click());
  await visitor.enter("k clusters", "2");
  await expect(visitor.canvas("data")).toHaveAttribute("aria-label", /^54 points.* 24, 30\./);
});
