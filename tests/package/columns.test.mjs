// Times, angles, ordered answers and text, through the package's options and results.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { initSync, Table } from "../../pkg/varsmooth.js";

initSync({ module: readFileSync(new URL("../../pkg/varsmooth_bg.wasm", import.meta.url)) });

const line = (_, row) => {
  const group = row % 2;
  const note = ["the parcel came late and wet", "my invoice shows a wrong total"][group];
  const [day, month] = [1 + (row % 9), (11 + 6 * group + (row % 3)) % 12];
  return `0${day}/02/${2020 + 3 * group},${month},${["S", "L"][group]},${note} again${row}`;
};
const text = `joined,month,size,note\n${Array.from({ length: 60 }, line).join("\n")}\n`;

test("the options reach the reader, and a mean date and a circular mean come with their text", () => {
  const table = new Table(text, {
    roles: [{ column: "joined", role: "feature" }],
    dateOrder: "dayFirst",
    wrap: [{ column: "month", period: 12 }],
    orders: [{ answers: ["S", "M", "L"] }],
  });
  assert.deepEqual(
    table.inspect().columns.map(({ kind, period, order }) => [kind, period, order]),
    [
      ["dates", null, []],
      ["cyclic", 12, []],
      ["orderedAnswers", null, ["S", "L"]],
      ["freeText", null, []],
    ],
  );
  const run = table.dataset().clusterer({ k: 2, method: "sc" });
  const { labels, clusters } = run.report();
  const trait = (name) => clusters[labels[0]].traits.find((found) => found.name === name);
  assert.match(trait("joined").meanText, /^2020-02-0\d$/);
  assert.deepEqual([trait("joined").side, trait("month").side], ["early", "typical"]);
  assert.ok(Math.abs(((trait("month").mean + 6) % 12) - 6) < 0.01);
  const { meanTexts } = run.heatMap().features.find(({ name }) => name === "joined");
  assert.equal(meanTexts[labels[0]], trait("joined").meanText);
});

test("text replaces the guessed features, and a bad option has a code", () => {
  assert.ok(new Table(text, { text: ["note"] }).features().names.every((name) => name.startsWith("note: ")));
  assert.throws(() => new Table(text, { wrap: [{ column: "size", period: 7 }] }), { code: "badPeriod" });
  assert.throws(() => new Table(text, { shapes: "yes" }), { code: "invalid" });
});
