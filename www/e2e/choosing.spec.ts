// The verdict, and what is chosen for the visitor.
import { randomLcg } from "d3-random";
import { column, expect, shell, test } from "./visitor";

test("the result leads with the verdict, and calls the clusters of noise slices", async ({
  visitor,
  page,
}) => {
  await visitor.visit("data=rings&k=2");
  const result = page.getByRole("region", { name: "The result" });
  await expect(result).toHaveText(/^This data has clear groups/);
  const uniform = randomLcg(1);
  const rows = Array.from({ length: 300 }, () => [uniform(), uniform(), uniform()]);
  await visitor.run(() => visitor.upload("noise.csv", ["a,b,c", ...rows].join("\n")));
  await expect(result).toHaveText(/^No groups were found.*only slices/);
  await expect(result.getByRole("table")).toHaveCount(0);
  await visitor.tab("Clusters");
  await expect(page.locator(".profiles")).toContainText("only slices");
});

test("each choice has its reason, each k its score, and the command line pins them", async ({
  visitor,
  page,
}) => {
  await visitor.visit("data=wine&start=auto");
  const chosen = JSON.parse(shell("varsmooth cluster wine.csv --json"));
  await page.locator(".choices summary").click();
  const reasons = chosen.choices.map(({ reason }) => reason);
  await expect(page.getByRole("list", { name: "Choices" }).getByRole("listitem")).toContainText(reasons);

  await visitor.button("Keep and share…").click();
  const line = await visitor.field("Command line").inputValue();
  expect(line).toMatch(/--scale \w+ --space \w+ --graph \w+ -k \d+ --lambda \S+ .*--start random/);
  const pinned = JSON.parse(shell(`${line} --json`));
  const objectives = column(String(await visitor.download("Trace")), "objective").map(Number);
  expect(objectives).toEqual(pinned.trace.map(({ objective }) => objective));
  expect(column(String(await visitor.download("Labels with confidence")), "cluster").map(Number)).toEqual(
    pinned.labels,
  );

  await visitor.button("Close").click();
  await visitor.tab("Method");
  const scores = new RegExp(chosen.kScores.map(({ k }) => `k = ${k} scores`).join(".*"));
  await expect(visitor.canvas("eigenvalues")).toHaveAttribute("aria-label", scores);
});

test("a move of a slider chooses nothing again", async ({ visitor, page }) => {
  await page.addInitScript(() => {
    window.phases = [];
    window.Worker = class extends Worker {
      constructor(...given) {
        super(...given);
        this.addEventListener(
          "message",
          ({ data }) => data.progress && window.phases.push(data.progress.phase),
        );
      }
    };
  });
  const phases = () => page.evaluate(() => window.phases.splice(0));
  await visitor.visit("data=wine&start=auto");
  await visitor.checked();
  expect(await phases()).toEqual(expect.arrayContaining(["choosing k", "choosing lambda"]));
  for (const symbol of ["α", "β", "λ"]) await visitor.run(() => visitor.slider(symbol).press("ArrowRight"));
  expect(await phases()).toEqual([]);
});

test("a space, a scaling and a graph can be set, and stay in the link", async ({ visitor, page }) => {
  await visitor.visit("data=iris&k=3&scale=balanced&graph=blend");
  await page.getByText("Graph and solver").click();
  await visitor.run(() => visitor.field("Space").selectOption("whitened"));
  await expect(page).toHaveURL(/scale=balanced&space=whitened&graph=blend/);
  await expect(page.locator(".choices")).toContainText(/balanced whitened components: .*blend graph: /);
});

test("one click brings in the categories that only described the clusters", async ({ visitor, page }) => {
  await visitor.visit("data=penguins&k=3");
  const before = await visitor.labels();
  await visitor.run(() => visitor.button("Cluster on island and sex too").click());
  await expect(page.locator(".use-columns")).toHaveCount(0);
  expect(await visitor.labels()).not.toEqual(before);
  await visitor.button("Keep and share…").click();
  await expect(visitor.field("Command line")).toHaveValue(/--include '#2,#7'/);
});

test("a sampled objective is called so, until all pairs are asked for", async ({ visitor, page }) => {
  await visitor.visit("data=blobs&size=1100&k=3&graph=local&lambda=0.0001&maxIterations=3");
  await expect(page.locator(".formula")).toContainText("sampled penalty");
  await expect(page.getByRole("heading", { name: "The sampled objective" })).toBeVisible();
  await page.getByText("Graph and solver").click();
  await visitor.run(() => visitor.field("All pairs, exact neighbours").check());
  await expect(page.locator(".objective")).not.toContainText("sample");
});
