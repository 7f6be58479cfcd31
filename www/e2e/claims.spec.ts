// What each step of a lesson claims can be read off that step's own figures, on a small laptop.
import type { Locator } from "@playwright/test";
import { expectAccessible } from "./explaining";
import { expect, test, type Visitor } from "./visitor";

test.use({ viewport: { width: 1280, height: 720 } });
test.beforeEach(({ visitor }) => visitor.recordTexts());

/** The text that can be seen in a part of the page: its own, and what is drawn on its canvases. */
const visibleText = (part: Locator) =>
  part.evaluate((element: HTMLElement) =>
    [
      // biome-ignore lint/performance/useDomNodeTextContent: hidden text must not count
      element.innerText,
      ...[...element.querySelectorAll("canvas")].flatMap((canvas) => canvas.texts?.map(([text]) => text)),
    ].join("\n"),
  );

/** Opens a step, and checks that all of its figures are in view and large enough to read. */
async function open(visitor: Visitor, step: string) {
  const { page } = visitor;
  const text = page.locator(".lesson p");
  const before = (await text.count()) ? await text.textContent() : "";
  await page.goto(`${visitor.address}#v=1&data=moons&size=30&k=2&view=learn-${step}`);
  await expect(text).not.toHaveText(before);
  await page.locator(".scene canvas").first().waitFor();
  if (await page.locator(".playback").isVisible()) await visitor.finished();
  await visitor.drawn();
  for (const canvas of await page.locator(".stage canvas").all()) {
    await expect(canvas).toBeInViewport({ ratio: 1 });
    expect((await canvas.boundingBox()).height, step).toBeGreaterThan(80);
  }
  /** The number that the pattern's group matches, on each side or in each of `parts`. */
  const read = async (pattern: RegExp, parts = ".side") => {
    const texts = await Promise.all((await page.locator(parts).all()).map(visibleText));
    for (const text of texts) expect(text, step).toMatch(pattern);
    return texts.map((text) => Number(text.match(pattern)[1].replace("−", "-")));
  };
  return { read, text: () => visibleText(visitor.stage) };
}

const ARI = /ARI (-?[\d.]+)/;
const NEAR_ZERO = /(\d+)% near zero/;

test("the lessons on the graph, k and the starts", async ({ visitor }) => {
  let step = await open(visitor, "rings-2");
  await expect.poll(step.text).toMatch(/edges, in 2 separate pieces.*its 10 nearest neighbours/s);
  // The edges are blue and the dots are not. The ten marked edges are orange.
  await visitor.drawn();
  expect(await visitor.tinted("graph", "blue")).toBeGreaterThan(5000);
  expect(await visitor.tinted("close-up", "orange")).toBeGreaterThan(500);

  const [two, three] = await (await open(visitor, "k")).read(ARI);
  expect([two < 0.9, three > 0.95]).toEqual([true, true]);
  step = await open(visitor, "k-2");
  expect((await step.read(ARI))[0]).toBeLessThan(0.7);
  const eigenvalues = await visitor.numbers("eigenvalues");
  expect(eigenvalues[3]).toBeGreaterThan(5 * eigenvalues[2]);

  expect(await (await open(visitor, "start")).read(ARI)).toEqual([1, 1]);
  step = await open(visitor, "start-2");
  const [random, cold] = await step.read(/Objective ([\d.e-]+)/);
  expect(cold).toBeGreaterThan(1.2 * random);
  expect((await step.read(ARI))[1]).toBeLessThan(0.5);
});

test("the lessons on the penalty, λ and β", async ({ visitor }) => {
  const [plain, sparse] = await (await open(visitor, "blocks")).read(NEAR_ZERO);
  expect(sparse).toBeGreaterThan(4 * plain);
  let step = await open(visitor, "blocks-2");
  const [[, moved], scores] = [await step.read(/(\d+) moved/), await step.read(ARI)];
  expect([moved > 0 && moved < 15, scores[1] > scores[0]]).toEqual([true, true]);

  step = await open(visitor, "lambda");
  expect(await step.read(/λ\s=\s([\d.e-]+)/)).toEqual([0.00002, 0.002]);
  expect((await step.text()).match(/already at its minimum/g)).toHaveLength(1);
  expect((await step.read(/(\d+) moved/))[0]).toBe(0);
  expect((await step.read(NEAR_ZERO))[0]).toBeLessThan(10);
  step = await open(visitor, "lambda-2");
  const [right, ruined] = await step.read(ARI);
  expect(ruined).toBeLessThan(right - 0.25);
  expect((await step.read(NEAR_ZERO))[1]).toBeGreaterThan(90);
  const curve = await visitor.canvas("objective").nth(1).getAttribute("aria-label");
  const [, from, to] = curve.match(/from (\S+) to (\S+)/).map(Number);
  expect(to).toBeLessThan(from / 2);

  step = await open(visitor, "beta");
  expect(await step.read(/β = ([\d.e-]+)/, ".figure.penalty")).toEqual([0.00004, 0.004]);
  const [kept, cleared] = await step.read(NEAR_ZERO);
  expect(cleared).toBeGreaterThan(4 * kept);
  // The bars of the entries that are pulled towards zero are blue.
  expect(await visitor.tinted("penalty", "blue", 1)).toBeGreaterThan(
    2 * (await visitor.tinted("penalty", "blue")),
  );
  step = await open(visitor, "beta-2");
  expect(await step.read(/k\/N = ([\d.]+)/)).toEqual([0.014, 0.014]);
  const [below, above] = await step.read(ARI);
  expect(above).toBeLessThan(below - 0.05);
  expect(await visitor.tinted("blocks", "blue", 1)).toBeLessThan(
    (await visitor.tinted("blocks", "blue")) / 2,
  );
});

test("the lessons on MCP and α, and the race", async ({ visitor }) => {
  expect(await (await open(visitor, "mcp")).text()).toMatch(/ℓ1 cost.*MCP cost.*β = 0\.002/s);
  let step = await open(visitor, "mcp-2");
  const [[l1, mcp], [plain]] = [await step.read(ARI), await step.read(/plain ([\d.]+)/)];
  expect([l1 < plain, plain < mcp]).toEqual([true, true]);
  expect(await visitor.tinted("blocks", "blue")).toBeLessThan(
    (await visitor.tinted("blocks", "blue", 1)) / 2,
  );

  const [narrow, wide] = await (await open(visitor, "alpha")).read(/μ = ([\d.]+)/);
  expect(wide).toBeGreaterThan(10 * narrow);
  expect(await visitor.tinted("corner", "orange", 1)).toBeGreaterThan(
    4 * (await visitor.tinted("corner", "orange")),
  );
  step = await open(visitor, "alpha-2");
  for (const measure of [/Gap ([\d.]+)%/, /Step size ([\d.]+)/]) {
    const [small, large] = await step.read(measure);
    expect(large).toBeGreaterThan(4 * small);
  }

  // The times are the machine's, so only their presence is checked.
  step = await open(visitor, "race");
  const [smoothed, relaxed] = await Promise.all(
    ["Variable smoothing", "Convex relaxation"].map(
      async (method) =>
        (
          await step.read(new RegExp(`${method}: [\\d.]+ m?s, \\d+ iterations, objective ([\\d.]+)`), ".race")
        )[0],
    ),
  );
  expect(smoothed / relaxed).toBeCloseTo(1, 2);
  const [first, second] = await step.read(ARI);
  expect(first).toBe(second);
  await visitor.field("Iteration").fill("0");
  await expect.poll(step.text).toMatch(/Convex relaxation: .* so far, 0 iterations/);
});

test("the Moreau envelope follows the point and μ, and a held μ ends short of the minimum", async ({
  visitor,
  page,
}) => {
  let step = await open(visitor, "envelope");
  expect(await step.text()).toMatch(/z = 1\.80\nprox = 0\.80/);
  await page.getByRole("slider", { name: "The point z", exact: true }).press("ArrowLeft");
  await expect.poll(step.text).toMatch(/z = 1\.75\nprox = 0\.75/);
  // Within μ of the corner, the prox is the corner.
  await page.locator(".construction .drag-area").click();
  await expect.poll(step.text).toMatch(/prox = 0\.00/);
  const gap = await visitor.tinted("construction", "orange");
  await visitor.slider("μ width").press("Home");
  await expect.poll(() => visitor.tinted("construction", "orange")).toBeLessThan(gap / 4);

  step = await open(visitor, "envelope-2");
  const distances = () => step.read(/distance ([\d.]+)/, ".valley");
  const [large, small] = await distances();
  expect([large > 0.3, small > 0.3]).toEqual([true, true]);
  // The run with the large μ has long settled, and the other is still on its way.
  await visitor.field("Iteration").fill("100");
  await expect.poll(async () => (await distances())[1]).toBeGreaterThan(small);
  expect((await distances())[0]).toBe(large);

  step = await open(visitor, "envelope-3");
  const [held, shrinking] = await distances();
  expect(shrinking).toBeLessThan(held / 5);
  await expectAccessible(page);
  await visitor.slider("μ held at").press("End");
  await expect.poll(distances).toEqual([large, shrinking]);
});

test("the Cayley map keeps a dragged point, and the solver's iterates, on the sphere", async ({
  visitor,
  page,
}) => {
  let step = await open(visitor, "cayley");
  const sphere = await visitor.pixels("sphere");
  await page.locator(".handle").dragTo(page.locator(".drag-area"), { targetPosition: { x: 20, y: 20 } });
  await expect.poll(step.text).toMatch(/y = \(−1\.\d+, 1\.\d+\).*of length 1\.000000, on the far side/s);
  await expect.poll(() => visitor.pixels("sphere")).not.toBe(sphere);

  step = await open(visitor, "cayley-2");
  const third = async () => Math.abs((await step.read(/, (\S+)\), of length 1\.000000/, ".sphere"))[0]);
  expect(await third()).toBeLessThan(0.02);
  await visitor.field("Iteration").fill("0");
  await expect.poll(third).toBeGreaterThan(0.5);
});

test("plain spectral clustering cuts off chains, and regularised degrees find the communities", async ({
  visitor,
}) => {
  const step = await open(visitor, "networks-3");
  const [plain, regularised] = await step.read(ARI);
  expect([plain < 0.1, regularised > 0.95]).toEqual([true, true]);
  const sizes = (await step.text())
    .match(/sizes (\d+), (\d+), (\d+)/)
    .slice(1)
    .map(Number);
  // The chains have 61 nodes in all.
  expect(Math.max(...sizes)).toBeGreaterThanOrEqual(400 - 61);

  await open(visitor, "networks-4");
  const gaps = await visitor.page
    .locator(".eigenvalues canvas")
    .evaluateAll((all) =>
      all
        .map((canvas) => canvas.ariaLabel.match(/\d[\d.e-]*\d|\d/g).map(Number))
        .map((values) => values[3] / values[2]),
    );
  expect([gaps[0] < 1.1, gaps[1] > 1.5]).toEqual([true, true]);
});
