// Columns that are neither plain numbers nor categories, and the controls for how they are read.
import { mkdirSync, writeFileSync } from "node:fs";
import { column, expect, shell, test } from "./visitor";

const SCALE = ["nie", "selten", "oft", "immer"];
const REMARKS = ["the parcel came late from the depot", "my invoice shows a wrong amount again"];
const SURVEY = [
  "sport,reading,wait,hour,remark",
  ...Array.from({ length: 60 }, (_, n) => {
    const group = n % 2;
    const answers = [n, n >> 1].map((turn) => SCALE[2 * group + (turn % 3 ? 1 : 0)]);
    const remark = `${REMARKS[group]} ${["today", "twice", "sadly", "often", "lately"][n % 5]} ${n}`;
    return [
      ...answers,
      `0:${10 + 30 * group + (n % 7)}:${10 + (n % 41)}`,
      (22.1 + 12 * group + (n % 9) / 2) % 24,
      remark,
    ].join();
  }),
].join("\n");

test("answers are put in order, text becomes words, and both are kept and repeated", async ({
  visitor,
  page,
}, info) => {
  await visitor.visit("data=iris&k=3&view=table");
  await visitor.run(() => visitor.upload("survey.csv", SURVEY));
  await visitor.field("Read sport as").selectOption("Answers in order…");
  // The answers are first listed alphabetically, so "immer" has to go to the end.
  await visitor.button("Move down: immer").click();
  await page.keyboard.press("Enter");
  await page.keyboard.press("Enter");
  await visitor.button("Move up: selten").click();
  await visitor.run(() => visitor.button("Use this order").click());
  await expect(visitor.button("Change the order in reading")).toHaveText(SCALE.join(" < "));
  await visitor.run(() => visitor.enter("k clusters", "2"));
  await visitor.tab("Clusters");
  await expect(page.locator(".profiles")).toContainText(/Long wait4\d:\d\d against/);
  await expect(page.locator(".heat")).toContainText(/hour\D*(23|0?0):\d\d/);

  await visitor.run(() => visitor.button("Cluster on its words instead").click());
  await expect(page.locator(".profiles")).toContainText(/remark has “(parcel|depot|late|came)”100%/);
  const labels = await visitor.labels();
  await page.reload();
  await visitor.finished();
  await visitor.button("Keep and share…").click();
  const command = await visitor.field("Command line").inputValue();
  expect(command).toContain("--text '#5' --order '#1,#2=nie,selten,oft,immer'");
  mkdirSync(info.outputDir, { recursive: true });
  writeFileSync(info.outputPath("survey.csv"), SURVEY);
  expect(column(shell(`cd '${info.outputDir}' && ${command}`), "cluster")).toEqual(labels);
});
