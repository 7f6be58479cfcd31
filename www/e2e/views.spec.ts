import { expect, sample, shell, test } from "./visitor";

const IRIS = "data=iris&k=3&lambda=0.001&beta=0.02";

test("every view of the method follows the scrubber", async ({ visitor, page }) => {
  await visitor.visit(`${IRIS}&view=method`);
  await expect(visitor.canvas("blocks")).toHaveAttribute("aria-label", /near zero/);
  const figures = ["data", "embedding", "blocks", "objective", "penalty", "convergence"];
  const end = await Promise.all(figures.map((figure) => visitor.pixels(figure)));
  await visitor.field("Iteration").fill("0");
  for (const [index, figure] of figures.entries()) {
    await expect.poll(() => visitor.pixels(figure), figure).not.toBe(end[index]);
  }
  await expect(page.locator(".eigenvalues .chip")).toHaveCount(3);
});

test("the formula's terms add up to the curve's value", async ({ visitor, page }) => {
  await visitor.visit(IRIS);
  const [sum, cut, penalty] = (await page.locator(".formula .number").allTextContents()).map(Number);
  expect(cut + penalty).toBeCloseTo(sum, 3);
  expect((await visitor.numbers("objective"))[1]).toBeCloseTo(sum, 3);
  await page.locator("dfn.beta").hover();
  await expect(page.getByRole("tooltip")).toContainText("It is 0.02 now");
});

test("a hovered point shows its row and is lit in every view", async ({ visitor, page }) => {
  await visitor.visit(`${IRIS}&view=method`);
  await page.locator(".data .pointer").press("ArrowDown");
  await expect(page.locator(".tooltip")).toContainText(/Row 1.*setosa.*sepal_length5\.1/);
  await expect(page.locator(".spot")).toHaveCount(3);
  const { x, y, width } = await page.locator(".data .spot").boundingBox();
  await page.keyboard.press("Escape");
  await expect(page.locator(".spot")).toHaveCount(0);
  await page.mouse.move(x + width / 2, y + width / 2);
  await expect(page.locator(".tooltip")).toContainText("setosa");
  await expect(page.locator(".spot")).toHaveCount(3);
});

test("the data can be shown by any two columns, with the edges, and by class", async ({ visitor }) => {
  await visitor.visit(IRIS);
  await expect(visitor.canvas("data")).toHaveAttribute(
    "aria-label",
    /principal component 2.*have left their plain/,
  );
  await visitor.button("Show").click();
  await visitor.field("Horizontal axis").selectOption("petal_length");
  await visitor.field("Vertical axis").selectOption("sepal_width");
  await visitor.field("Colour by").selectOption("classes");
  await expect(visitor.canvas("data")).toHaveAttribute(
    "aria-label",
    /sepal_width against petal_length.* 50, 50, 50/,
  );
  const bare = await visitor.pixels("data");
  await visitor.field("The graph's edges").check();
  await expect.poll(() => visitor.pixels("data")).not.toBe(bare);
});

test("k is suggested, and the result stands beside the plain one, as the command has them", async ({
  visitor,
  page,
}) => {
  const report = JSON.parse(shell("varsmooth cluster wine.csv --json"));
  const [best, second, third] = report.suggestions.map(({ k }) => k);
  await visitor.visit();
  await visitor.run(() => visitor.upload("wine.csv", sample("wine")));
  await expect(visitor.field("k clusters")).toHaveValue(String(best));
  await expect(page.getByText(`next best: ${second} and ${third}`)).toBeVisible();
  await expect(page.getByRole("row", { name: "Plain spectral" })).toContainText(
    report.plain.scores.ari.toFixed(3),
  );
  await expect(page.getByRole("row", { name: "MCP" })).toContainText(report.scores.ari.toFixed(3));

  await visitor.tab("Clusters");
  await expect(page.locator(".profile")).toHaveCount(best);
  await expect(page.locator(".profile").first()).toContainText(`${report.clusters[0].size} points`);
  await expect(page.locator(".profile").first()).toContainText(report.clusters[0].features[0].name);
  await expect(page.locator(".confusion td")).toHaveText(report.confusion.counts.flat().map(String));
});

test("the graph's settings reach the solver", async ({ visitor, page }) => {
  await visitor.visit("data=iris&k=3&method=sc");
  await page.getByText("Graph and solver").click();
  await visitor.run(() => visitor.field("The paper's defaults").check());
  await expect(page.getByRole("row", { name: "Plain spectral" })).toContainText(/0\.745.*0\.778/);
  await visitor.run(() => visitor.field("Graph").selectOption("knn"));
  await visitor.run(() => visitor.enter("Neighbours", "20"));
  await visitor.run(() => visitor.field("Distance").selectOption("cosine"));
  const { graph } = JSON.parse(
    shell(
      "varsmooth cluster iris.csv -k 3 --method sc --preset paper --graph knn --neighbors 20 --distance cosine --json",
    ),
  );
  await expect(page.getByText(`with ${graph.edges.toLocaleString("en")} edges`)).toBeVisible();
});

test("a pinned run stays beside each of the other methods", async ({ visitor, page }) => {
  await visitor.visit("data=moons&size=60&k=2&lambda=0.001&beta=0.02&view=compare");
  await visitor.button("Pin this run").click();
  const method = page.getByRole("row", { name: "Method" }).getByRole("cell");
  await expect(method).toHaveText(["MCP", "MCP"]);
  const pinned = await visitor.pixels("pinned");
  for (const name of ["Plain spectral", "ℓ1", "SCAD", "ℓ1, relaxed", "MCP"]) {
    await visitor.run(() => visitor.field("Penalty").selectOption({ label: name }));
    await expect(method).toContainText([name, "MCP"]);
  }
  await page.getByText("Graph and solver").click();
  await visitor.run(() => visitor.field("Steps").selectOption("paper"));
  await expect(page.getByRole("row", { name: "Steps" }).getByRole("cell")).toHaveText([
    "The paper's",
    "Fast",
  ]);
  expect(await visitor.pixels("pinned")).toBe(pinned);
});

test("a pinned run keeps its numbers, rings and tooltips while the current run changes", async ({
  visitor,
  page,
}) => {
  await visitor.visit("data=seeds&k=3&start=auto");
  await visitor.run(() => visitor.enter("λ value", "0.05"));
  await visitor.tab("Compare");
  await visitor.button("Pin this run").click();
  const [description, tooltip] = [visitor.canvas("pinned"), page.locator(".pinned .tooltip")];
  const appearance = async (spots: number) => {
    await page.locator(".pinned .pointer").press("ArrowDown");
    await expect(tooltip).toContainText(/cluster 0, confidence.*area15\.26/);
    await expect(page.locator(".spot")).toHaveCount(spots);
    const text = await tooltip.textContent();
    await page.keyboard.press("Escape");
    return [text, await description.getAttribute("aria-label"), await visitor.pixels("pinned")];
  };
  const pinned = await appearance(2);
  expect(pinned[1]).toContain("have changed cluster with the last setting");

  await visitor.run(() => visitor.field("Penalty").selectOption("l1"));
  expect(await appearance(2)).toEqual(pinned);
  // Another table gets another worker, and its points are not the pinned run's points.
  await visitor.run(() => visitor.field("Data").selectOption("iris"));
  await visitor.tab("Run");

  await visitor.tab("Compare");
  expect(await appearance(1)).toEqual(pinned);
  await visitor.button("Unpin").click();
  await visitor.tab("Run");
  // One worker has the run, and one has the resamples.
  await visitor.checked();
  await expect.poll(() => page.workers().length).toBe(2);
});

test("a rejected setting leaves the comparison with the previous run in place", async ({ visitor, page }) => {
  await visitor.visit(IRIS);
  await visitor.run(() => visitor.enter("λ value", "0.01"));
  await visitor.enter("α value", "1");
  await expect(visitor.alert).toContainText("alpha is 1");
  expect(await page.locator(".narration").textContent()).toContain("Your last change moved");
});

test("the λ×β map fills in, and a click opens that run", async ({ visitor, page }) => {
  await visitor.visit("data=iris&k=3&view=compare");
  await expect(visitor.canvas("map")).toHaveAttribute("aria-label", /^63 of 63 runs/);
  await visitor.tab("Run");
  // One worker has the run, and one has the resamples.
  await visitor.checked();
  await expect.poll(() => page.workers().length).toBe(2);
  await visitor.tab("Compare");
  await visitor.field("Colour the map by").selectOption("ari");
  const cell = page.getByRole("radio").nth(42);
  const [, lambda, beta, ari] = (await cell.getAttribute("aria-label")).match(/λ (.+), β (.+): ARI (.+)/);
  await visitor.run(() => cell.click());
  await expect(visitor.field("λ value")).toHaveValue(lambda);
  await expect(visitor.field("β value")).toHaveValue(beta);
  await expect(page.getByRole("row", { name: "ARI" })).toContainText(ari);
  await expect(cell).toBeChecked();
});
