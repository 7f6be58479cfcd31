// What the page says about how far the clusters can be trusted: stability, outliers, gaps and unused columns.
import { readFileSync, writeFileSync } from "node:fs";
import { expectAccessible, pickK, reload, takeAway } from "./explaining";
import { memberRows } from "./exploring";
import { FAR_SHOPPERS, shoppers } from "./made";
import { expect, sample, shell, test } from "./visitor";

const SMALL = "data=moons&size=30&k=2";

test("stability is the command's, and the profiles, the verdict and the report follow the run", async ({
  visitor,
  page,
  context,
}) => {
  await visitor.visit("data=wine&k=3&view=clusters");
  await visitor.checked();
  const { clusters } = JSON.parse(shell("varsmooth cluster wine.csv -k 3 --stability --json"));
  const badges = clusters.map(({ stability }) => `Stable ${(Math.floor(100 * stability) / 100).toFixed(2)}`);
  await expect(page.locator(".stability-badge")).toHaveText(badges);

  await visitor.run(() => visitor.field("Data").selectOption("blobs"));
  await visitor.checked();
  await expect(page.locator(".verdict")).toHaveCount(0);
  await page.getByText("Graph and solver").click();
  await visitor.run(() => visitor.field("Start").selectOption("cold"));
  await visitor.run(() => visitor.enter("λ value", "10"));
  const report = await context.newPage();
  await report.setContent(await takeAway(visitor, "Save a report"));
  for (const one of [page, report]) {
    await expect(one.locator(".verdict")).toContainText("do not come back");
    await expect(one.locator(".profile", { hasText: "Unstable" }).first()).toContainText("do not rely on it");
    await expectAccessible(one, { rules: ["color-contrast"] });
  }
});

test("a check shows its progress, leaves the sliders working, and can be stopped and started", async ({
  visitor,
  page,
  context,
}) => {
  // Holds back the messages that ask for the sixth and later resamples, until `release` is called.
  await page.addInitScript(() => {
    let isHeld = true;
    window.release = () => (isHeld = false);
    window.Worker = class extends Worker {
      steps = 0;
      postMessage(message, transfer) {
        if (message.path?.includes("measureStabilityStep") && ++this.steps > 5 && isHeld) return;
        super.postMessage(message, transfer);
      }
    };
  });
  await visitor.visit("data=iris&k=3");
  const progress = page.getByRole("progressbar", { name: "Checking stability" });
  await expect(progress).toHaveAttribute("value", "0.25");
  await visitor.run(() => visitor.slider("λ").press("ArrowRight"));
  await expect(progress).toHaveAttribute("value", "0.25");

  await visitor.button("Keep and share…").click();
  await visitor.button("Save a report").click();
  const stop = page.getByRole("dialog").getByRole("button", { name: "Stop checking" });
  const [file] = await Promise.all([page.waitForEvent("download"), stop.click()]);
  const report = await context.newPage();
  await report.setContent(String(readFileSync(await file.path())));
  await expect(report.getByRole("row", { name: "Stability" })).toContainText("Not checked");
  await visitor.button("Close").click();
  await expect.poll(() => page.workers().length).toBe(1);

  await page.evaluate(() => window.release());
  await visitor.button("Check stability").click();
  await visitor.checked();
});

test("outliers are marked and listed, means count their gaps, and a code is a share", async ({
  visitor,
  page,
  context,
}) => {
  await visitor.recordTexts();
  await visitor.visit(`${SMALL}&view=clusters`);
  await visitor.run(() => visitor.upload("shoppers.csv", shoppers));
  await expect.poll(async () => (await visitor.texts("data")).map(([text]) => text)).toContain("3 outliers");
  const report = await context.newPage();
  await report.setContent(await takeAway(visitor, "Save a report"));
  for (const one of [page, report]) {
    const profile = one.locator(".profile").nth(1);
    await expect(profile).toContainText(/High Basket \(20 gaps\)\s*[\d.]+ against/);
    await expect(profile).toContainText(/Member: 4\s*100% against 33% overall/);
    await expect(one.getByRole("row", { name: /^Member: 4/ })).toContainText("0%100%0%33%");
    await expect(
      one
        .getByRole("row", { name: /^Basket/ })
        .getByRole("cell")
        .last(),
    ).toHaveText("20");
  }
  const far = FAR_SHOPPERS.map((row) => `S${1001 + row}`);
  await expect(report.getByRole("row", { name: "Outliers" })).toContainText(far.join(", "));
  await expect(report.getByRole("row", { name: /^Left out/ })).toContainText("Gift (unrelated");
  await expect(report.getByRole("row", { name: /^Used/ })).not.toContainText("Gift");

  await visitor.button("3 outliers").click();
  await expect(memberRows(visitor)).toContainText(far);
  await expect(page.locator(".listed")).toHaveText("3 of 240 rows");
  await expect(memberRows(visitor).getByRole("img", { name: "outlier" })).toHaveCount(3);
});

test("a column that was set aside is shown so, and one click clusters on it", async ({
  visitor,
  page,
}, info) => {
  await visitor.visit(SMALL);
  await visitor.run(() => visitor.upload("shoppers.csv", shoppers));
  await expect(page.getByRole("list", { name: "Left out" })).toContainText("Giftunrelated");
  const routine = page.getByText(/^3 rows lie far/);
  await expect(routine).toBeHidden();
  await page.getByText(/\d routine notes?/).click();
  await expect(routine).toBeVisible();

  await visitor.tab("Table");
  await expect(visitor.field("Role of Gift")).toHaveValue("aside");
  writeFileSync(info.outputPath("shoppers.csv"), shoppers);
  const expectCommandToRepeat = async () => {
    await visitor.button("Keep and share…").click();
    const line = await visitor.field("Command line").inputValue();
    await visitor.button("Close").click();
    const { labels } = JSON.parse(shell(`cd '${info.outputDir}' && ${line} --json`));
    expect((await visitor.labels()).map(Number)).toEqual(labels);
  };
  await expectCommandToRepeat();
  await visitor.run(() => visitor.button("Cluster on Gift anyway").click());
  await expect(visitor.field("Role of Gift")).toHaveValue("feature");
  await expectCommandToRepeat();
});

test("the suggested run comes back after another k, a reload and a press of auto", async ({
  visitor,
  page,
}) => {
  await visitor.visit(`${SMALL}&view=clusters`);
  await visitor.run(() => visitor.upload("wine.csv", sample("wine")));
  const [suggested, k] = [
    await visitor.download("Download labels"),
    await visitor.field("k clusters").inputValue(),
  ];
  await pickK(visitor, Number(k) + 1);
  await reload(visitor);
  await pickK(visitor, Number(k));
  await visitor.button("auto k").click();
  await visitor.enter("k clusters", k);
  await expect(visitor.button("auto k")).toHaveAttribute("aria-pressed", "true");
  await reload(visitor);
  await expect(page.locator(".remark")).toHaveCount(0);
  expect(await visitor.download("Download labels")).toEqual(suggested);
});
