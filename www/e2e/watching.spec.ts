// The clusters form before the visitor's eyes, and the sliders answer.
import type { Page } from "@playwright/test";
import { expect, sample, test } from "./visitor";

/** Keeps the labels of each frame that the stage shows, by run. */
const record = (page: Page) =>
  page.addInitScript(() => {
    const sent = new Map();
    window.drawn = {};
    window.Worker = class extends Worker {
      constructor(...given) {
        super(...given);
        this.addEventListener(
          "message",
          ({ data: { value } }) => value?.frame && sent.set(value.frame.n, value.frame),
        );
      }
    };
    new MutationObserver(() => {
      const { run, iteration } = document.querySelector<HTMLElement>(".stage")?.dataset ?? {};
      if (!run) return;
      window.drawn[run] ??= [];
      window.drawn[run].push({ n: Number(iteration), labels: [...sent.get(Number(iteration)).labels] });
    }).observe(document, { attributeFilter: ["data-run", "data-iteration"], subtree: true });
  });

const framesOfLastRun = (page: Page): Promise<{ n: number; labels: number[] }[]> =>
  page.evaluate(() => Object.values(window.drawn).at(-1));

const differences = (a: number[], b: number[]) => a.filter((label, row) => label !== b[row]).length;

async function expectSorting(page: Page, what: string) {
  const frames = (await framesOfLastRun(page)).map(({ labels }) => labels);
  expect(new Set(frames.map(String)).size, what).toBeGreaterThanOrEqual(20);
  expect(differences(frames[0], frames.at(-1)), what).toBeGreaterThanOrEqual(frames[0].length / 3);
}

test.describe("with motion", () => {
  test.use({ reducedMotion: "no-preference" });
  test.beforeEach(({ page }) => record(page));

  test("the points sort themselves, on opening and for an upload", async ({ visitor, page }) => {
    await visitor.visit();
    await expect(page.getByText(/^Watch Kume and Yamada/)).toBeVisible();
    await expect(page.getByText("Random start.")).toBeVisible();
    await expectSorting(page, "the opening data");
    expect(await visitor.canvas("objective").getAttribute("aria-label")).toContain(
      "The penalty came on after",
    );
    await visitor.run(() => visitor.upload("wine.csv", sample("wine")));
    await expectSorting(page, "an upload");
  });

  test("the points of each shape sort themselves @long", async ({ visitor, page }) => {
    await page.goto(visitor.address);
    await expect(visitor.stage).toHaveAttribute("data-run");
    for (const shape of ["moons", "rings", "spirals", "blobs"]) {
      await visitor.run(() => visitor.field("Data").selectOption(shape));
      await expectSorting(page, shape);
    }
  });

  test("a move of a slider goes on from the first phase, beside the run before", async ({
    visitor,
    page,
  }) => {
    await visitor.recordTexts();
    await visitor.visit();
    const [graphPhaseEnd, before] = [(await visitor.numbers("objective"))[3], await framesOfLastRun(page)];
    // The graph phase's panel, and the tick labels of both panels, must not move.
    const axes = async () => ({
      graphPanel: await visitor.pixels("objective", [0, 0, 0.38, 1]),
      ticks: (await visitor.texts("objective")).filter(([text]) => /^−?[\d.e-]+%?$/.test(text)),
    });
    const still = await axes();
    expect(still.ticks.length).toBeGreaterThan(8);
    await visitor.run(() => visitor.slider("λ").fill("-2"));
    const after = await framesOfLastRun(page);
    expect(Math.min(...after.map(({ n }) => n))).toBeGreaterThanOrEqual(graphPhaseEnd);
    const changed = differences(before.at(-1).labels, after.at(-1).labels);
    await expect(page.getByText(`Your last change moved ${changed} of 210 points`)).toBeVisible();
    await expect(visitor.canvas("data")).toHaveAttribute(
      "aria-label",
      new RegExp(` ${changed} have changed`),
    );
    await expect(visitor.canvas("objective")).toHaveAttribute("aria-label", /previous run is shown/);
    expect(await axes()).toEqual(still);
  });
});

test("with reduced motion the page shows the end, and the scrubber has the rest", async ({
  visitor,
  page,
}) => {
  await record(page);
  await visitor.visit();
  const last = await visitor.iteration();
  expect(new Set((await framesOfLastRun(page)).map(({ n }) => n))).toEqual(new Set([last]));
  for (let n = 0; n < 50; n++) {
    await visitor.field("Iteration").fill(String(n));
    await expect(visitor.stage).toHaveAttribute("data-iteration", String(n));
  }
  const frames = (await framesOfLastRun(page)).map(({ labels }) => labels);
  expect(new Set(frames.map(String)).size).toBeGreaterThanOrEqual(20);
});

test("the two ends of each slider give visibly different figures", async ({ visitor }) => {
  await visitor.visit();
  // The automatic λ of this sample is a quarter of the value at the slider's centre.
  for (const [symbol, figure, initial] of [
    ["λ", "embedding", "-0.6"],
    ["β", "embedding", "0"],
    ["α", "objective", "0"],
  ]) {
    await expect(visitor.slider(symbol)).toHaveValue(initial);
    const ends = [];
    for (const key of ["Home", "End"]) {
      await visitor.run(() => visitor.slider(symbol).press(key));
      ends.push(await visitor.inColour(figure));
    }
    // Grey does not count, so neither does the curve of the run before.
    const either = ends[0].filter((lit, pixel) => lit || ends[1][pixel]).length;
    const onlyOne = ends[0].filter((lit, pixel) => lit !== ends[1][pixel]).length;
    expect(onlyOne / either, symbol).toBeGreaterThan(0.3);
    await visitor.run(() => visitor.slider(symbol).fill("0"));
  }
});

test("a start at the minimum is said to be so, and no noise is plotted", async ({ visitor, page }) => {
  await visitor.visit("data=rings&k=2&method=sc");
  await expect(page.getByText("the spectral start is already at its minimum")).toBeVisible();
  await visitor.run(() => visitor.field("Penalty").selectOption("mcp"));
  await expect(visitor.canvas("objective")).toHaveAttribute("aria-label", /already at its minimum/);
  // The curve is a level line, so nothing under it is in colour.
  const lit = await visitor.inColour("objective");
  expect(lit.slice(lit.length / 2)).not.toContain(true);
});

test("a link without a start keeps the spectral one, and the relaxation has no other", async ({
  visitor,
  page,
}) => {
  await visitor.visit("data=iris&k=3");
  await expect(page.getByText("Spectral start.")).toBeVisible();
  await visitor.run(() => visitor.field("Data").selectOption("zoo"));
  await expect(page).toHaveURL(/start=auto/);
  await visitor.run(() => visitor.field("Penalty").selectOption("relax"));
  await expect(page.getByText("Spectral start.")).toBeVisible();
  await page.getByText("Graph and solver").click();
  await visitor.field("Start").selectOption("cold");
  await expect(visitor.alert).toContainText("start is cold, but must be spectral for the method relax");
});
