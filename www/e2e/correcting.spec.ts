// Correcting the clusters by hand, and placing new rows in them.
import { mkdirSync, writeFileSync } from "node:fs";
import { expectAccessible, names, reload, rename, takeAway } from "./explaining";
import { column, expect, sample, shell, test, Visitor } from "./visitor";

/** Four kinds of plant in turn. The first two are alike. */
const KINDS = { moss: 10, fern: 24, shrub: 110, tree: 220 };
const plants = (rows: number, shift = 0) =>
  [
    "plant,height,spread,roots",
    ...Array.from({ length: rows }, (_, row) => {
      const [kind, size] = Object.entries(KINDS)[row % 4];
      return `${kind} ${row},${[7, 11, 13].map((prime) => size + ((row * prime) % 17) / 8 + shift)}`;
    }),
  ].join("\n");

const sizes = ({ page }: Visitor) => page.locator(".profile .members button");
const expectSizes = (visitor: Visitor, expected: number[]) =>
  expect(sizes(visitor)).toHaveText(expected.map((size) => new RegExp(`^${size} point`)));
const giveRows = ({ page }: Visitor, content: string) =>
  page
    .locator("dialog input[type=file]")
    .setInputFiles({ name: "next.csv", mimeType: "text/csv", buffer: Buffer.from(content) });

test("clusters are split, merged, moved and undone, and a fresh browser places new rows in them", async ({
  visitor,
  page,
  browser,
}, info) => {
  const bar = page.getByRole("region", { name: "Corrections" });
  await visitor.visit("data=moons&size=30&k=2&view=clusters");
  await visitor.run(() => visitor.upload("plants.csv", plants(80)));
  await visitor.run(() => visitor.enter("k clusters", "3"));
  await expectSizes(visitor, [40, 20, 20]);
  await rename(visitor, 0, "Low");
  await rename(visitor, 2, "Woody");

  await visitor.button("Split or merge cluster 0").click();
  await visitor.button("Split…").click();
  await expect(page.getByRole("dialog").locator(".verdict")).toBeVisible();
  await visitor.enter("Number of parts", "3");
  await visitor.button("Split into 3 parts").waitFor();
  await visitor.enter("Number of parts", "2");
  await visitor.button("Split into 2 parts").waitFor();
  await expectAccessible(page, { part: "dialog" });
  await visitor.button("Split into 2 parts").click();
  await expectSizes(visitor, [20, 20, 20, 20]);
  await expect(page.locator(".profile .origin")).toHaveText(["Part of “Low”", "Part of “Low”"]);

  await visitor.button("Split or merge cluster 2").click();
  await visitor.button("Merge with 3 Woody").click();
  await expectSizes(visitor, [20, 20, 40]);
  await expect(names(visitor).last()).toHaveText("Woody");
  await expect(page.locator(".heat tbody tr").first().locator(".high, .low")).toHaveCount(3);

  await visitor.tab("Explore");
  await visitor.field("Search the rows").fill("tree");
  await visitor.button("Select all 20").click();
  await expect(page.getByRole("region", { name: "The selection" })).toContainText("High height");
  await visitor.button("Move to").click();
  await visitor.button("A new cluster").click();
  await expect(bar).toContainText("3 corrections by hand. The last: Moved 20 rows to a new cluster.");
  await visitor.tab("Clusters");
  await expectSizes(visitor, [20, 20, 20, 20]);
  await visitor.button("Undo").click();
  await expectSizes(visitor, [20, 20, 40]);
  await expectAccessible(page, { part: ".stage" });

  // Another k hides the corrections and says so, also after a reload.
  await visitor.run(() => visitor.enter("k clusters", "2"));
  await reload(visitor);
  await expect(bar).toContainText("Not shown: 2 corrections that you made with other settings.");
  await visitor.run(() => visitor.button("Go back to them").click());
  await expectSizes(visitor, [20, 20, 40]);
  const labels = await visitor.labels();
  expect(labels.slice(2, 4)).toEqual(["2", "2"]);
  expect(await takeAway(visitor, "Save a report")).toMatch(
    /Changed by hand.*Split “Low” into 2 parts.*Merged “/s,
  );
  const saved = await takeAway(visitor, "The run with its data");

  const fresh = new Visitor(
    await browser.newPage({ reducedMotion: "reduce", serviceWorkers: "block" }),
    visitor.address,
  );
  await fresh.visit("data=moons&size=30&k=2&view=clusters");
  await fresh.run(() => fresh.upload("plants.varsmooth", saved));
  await expectSizes(fresh, [20, 20, 40]);
  await fresh.button("Redo").waitFor();
  await fresh.page.keyboard.press("Control+Shift+Z");
  await expectSizes(fresh, [20, 20, 20, 20]);
  await fresh.page.keyboard.press("Control+Z");
  await expectSizes(fresh, [20, 20, 40]);

  const next = `${plants(8, 0.1)}\ncactus,900,-400,3`;
  await fresh.button("Place new rows…").click();
  await giveRows(fresh, next.replace("roots", "depth"));
  await expect(fresh.alert).toContainText("roots");
  await giveRows(fresh, next);
  await expect(fresh.canvas("new-rows")).toHaveAttribute("aria-label", /^9 new rows among 80/);
  const placed = String(await fresh.download("Download their labels"));
  expect(column(placed, "cluster").slice(0, 8)).toEqual(labels.slice(0, 8));
  expect(column(placed, "cluster_name")[3]).toBe("Woody");
  expect(placed).toMatch(/,outlier\s+(.*,0\s+){8}cactus.*,1\s*$/);
  await fresh.button("Close").click();

  // One model's file gives the same labels in the command and in the page.
  const model = await takeAway(fresh, "The model");
  await fresh.page.close();
  mkdirSync(info.outputDir, { recursive: true });
  const [modelPath, rowsPath] = ["plants.model.json", "next.csv"].map((name) => info.outputPath(name));
  writeFileSync(modelPath, model);
  writeFileSync(rowsPath, next);
  expect(column(shell(`varsmooth assign '${modelPath}' '${rowsPath}'`), "cluster")).toEqual(
    column(placed, "cluster"),
  );
  await visitor.upload("cut.model.json", model.slice(0, -40));
  await expect(visitor.alert).toContainText("cut.model.json cannot be used");
  await visitor.upload("plants.model.json", model);
  await giveRows(visitor, next);
  expect(String(await visitor.download("Download their labels"))).toBe(placed);
});

test("a small sample places its own rows, and a network says that it cannot", async ({ visitor, page }) => {
  await visitor.visit("data=iris&k=3&view=clusters");
  const labels = String(await visitor.download("Download labels"));
  await visitor.button("Place new rows…").click();
  await giveRows(visitor, String(sample("iris")));
  const placed = column(String(await visitor.download("Download their labels")), "cluster");
  expect(placed).toEqual(column(labels, "cluster"));
  await visitor.button("Close").click();

  await visitor.run(() => visitor.field("Data").selectOption("karate"));
  await visitor.button("Place new rows…").click();
  await expect(page.getByRole("dialog")).toContainText("not offered for a network");
});
