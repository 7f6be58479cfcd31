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
    await expect(page.getByText(/^Watch sparse spectral clustering/)).toBeVisible();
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

test("the first screen shows a gain, says that it was chosen, and explains every symbol", async ({
  visitor,
  page,
}) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await visitor.visit();
  const paper = page.getByRole("link", { name: /^A variable smoothing for/ });
  await expect(paper).toHaveAttribute("href", "https://arxiv.org/abs/2309.11940");
  for (const part of [
    ...["data", "blocks", "objective", "penalty"].map(visitor.canvas),
    page.getByText(/agreement with the true classes rose/),
    page.getByText(/We chose this example .* gain is small/),
    page.getByText("Kume and Yamada"),
    page.locator(".result table"),
  ])
    await expect(part).toBeInViewport({ ratio: 1 });
  expect(await page.locator(".stage").innerText()).not.toMatch(/scaled columns|neighbour graph/);

  const meanings = new Set();
  for (const symbol of await page.locator(".formula dfn").all()) {
    await symbol.focus();
    await expect(symbol).toHaveAccessibleDescription(/\w+ \w+ \w+/);
    meanings.add(await page.getByRole("tooltip").textContent());
  }
  // U stands twice in the formula.
  expect(meanings.size).toBe((await page.locator(".formula dfn").count()) - 1);
  await page.keyboard.press("Escape");
  await expect(page.getByRole("tooltip")).toBeHidden();
  await page.locator("dfn.r").hover();
  await expect(page.getByRole("tooltip")).toContainText("MCP, the minimax concave penalty");

  await visitor.run(() => visitor.field("Data").selectOption("iris"));
  await expect(page.getByText("We chose this example")).toBeHidden();
});

test("across its useful range, each slider visibly changes a figure of the first screen", async ({
  visitor,
}) => {
  await visitor.visit();
  /** Measures something with the slider at each end of its useful range, and puts the slider back. */
  const atBothEnds = async (symbol: string, measure: () => Promise<number>) => {
    const slider = visitor.slider(symbol);
    const initial = await visitor.field(`${symbol} value`).inputValue();
    const ends = await slider.evaluate(({ min, max, style }: HTMLInputElement) =>
      ["--from", "--to"].map(
        (end) => Number(min) + (Number(max) - Number(min)) * Number(style.getPropertyValue(end)),
      ),
    );
    const measured = [];
    for (const end of ends) {
      await visitor.run(() => slider.fill(String(Number(end.toFixed(2)))));
      await visitor.drawn();
      measured.push(await measure());
    }
    await visitor.run(() => visitor.enter(`${symbol} value`, initial));
    return measured;
  };
  const [crowded, cleared] = await atBothEnds("λ", () => visitor.tinted("blocks", "orange"));
  expect(cleared).toBeLessThan(crowded / 2);
  const [few, many] = await atBothEnds("β", () => visitor.tinted("penalty", "blue"));
  expect(many).toBeGreaterThan(1.5 * few);
  const [closed, open] = await atBothEnds("α", () => visitor.tinted("penalty", "orange"));
  expect(open).toBeGreaterThan(1.5 * closed);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("the first screen names the data, offers a file, and has the pictures with all three sliders", async ({
    visitor,
    page,
  }) => {
    await visitor.visit();
    const player = await page.locator(".playback").boundingBox();
    for (const part of [
      page.locator(".data-bar", { hasText: "Wheat seeds" }),
      page.locator(".narration"),
      ...["data", "blocks", "penalty"].map(visitor.canvas),
      ...["λ", "β", "α"].map(visitor.slider),
    ]) {
      const { y, height } = await part.boundingBox();
      expect(y + height, String(part)).toBeLessThanOrEqual(player.y);
    }
    const [chooser] = await Promise.all([
      page.waitForEvent("filechooser"),
      visitor.button("Open your own file…").tap(),
    ]);
    await visitor.run(() =>
      chooser.setFiles({ name: "mine.csv", mimeType: "text/csv", buffer: sample("iris") }),
    );
    await expect(page.locator(".data-bar")).toContainText("mine.csv 150 points");
    await page.locator("dfn.L").tap();
    await expect(page.getByRole("tooltip")).toContainText("The graph's Laplacian");
    await expect(page.getByRole("tooltip")).toBeInViewport({ ratio: 1 });
  });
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
  const expectSpectralStart = async () => {
    await visitor.field("Iteration").fill("0");
    await expect(page.getByText("The run starts from plain spectral clustering")).toBeVisible();
  };
  await visitor.visit("data=iris&k=3");
  await expectSpectralStart();
  await visitor.run(() => visitor.field("Data").selectOption("zoo"));
  await expect(page).toHaveURL(/start=auto/);
  await visitor.run(() => visitor.field("Penalty").selectOption("relax"));
  await expectSpectralStart();
  await page.getByText("Graph and solver").click();
  await visitor.field("Start").selectOption("cold");
  await expect(visitor.alert).toContainText("start is cold, but must be spectral for the method relax");
});
