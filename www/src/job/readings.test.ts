import { assert, expect, test } from "vitest";
import { runAsSaved } from "../keep/runAsSaved";
import { beginRun, connect, finish, solve } from "../testing/solve";
import { suggestionsFor } from "../views/columns/suggestions";
import { choicesOf } from "./chosen";
import { commandLine } from "./commandLine";
import { bytesOf, type Job, ownJob, withDialect, withRole, withSettings } from "./job";
import { readingOf, withRead, withReading } from "./readings";
import { readSavedRun, writeHeader } from "./savedRun";

const tableJob = (header: string, rows: number, row: (n: number) => unknown[]): Job =>
  withSettings(
    ownJob(
      "t.csv",
      new Blob([[header, ...Array.from({ length: rows }, (_, n) => row(n).join(";"))].join("\n")]),
    ),
    { k: 2 },
  );

const SCALE = ["nie", "selten", "oft, gern"];
const REMARKS = ["the parcel came late from the depot", "my invoice shows a wrong amount again"];
const survey = tableJob("q1;q2;month;spend;remark", 40, (n) => [
  n === 7 ? "weiß nicht" : SCALE[n % 3],
  SCALE[2 * (n % 2)].toUpperCase(),
  1 + ((5 * n) % 12),
  100 + ((n * n) % 37),
  `${REMARKS[n % 2]} ${["today", "twice", "sadly", "often", "lately"][n % 5]} ${n}`,
]);
const ordered = withReading(survey, [0, 1], { as: "order", answers: SCALE });

test("a column has one reading at a time, and the others keep theirs", () => {
  const job = withReading(withRole(ordered, [1], "ignored"), [1], { as: "oneHot" });
  expect([0, 1, 2].map((column) => readingOf(job, column)?.as)).toEqual(["order", "oneHot", undefined]);
  expect(job.read.roles).toBeUndefined();
  expect(JSON.stringify(withReading(job, [0, 1], undefined).read)).toBe("{}");
  expect(JSON.stringify(withDialect(job, { transpose: true }).read)).toBe('{"transpose":true}');
});

test("the answers of a column are counted, and other columns on its scale are found", async () => {
  const solver = connect();
  await solver.read(survey);
  const found = await solver.call((engine) => engine.answers(0));
  expect(found?.answers.map(({ text, cells }) => `${text} ${cells}`)).toEqual([
    "nie 14",
    "selten 12",
    "oft, gern 13",
    "weiß nicht 1",
  ]);
  expect(found?.sameScale).toEqual([1]);
});

test("the offer of words replaces the features, which come back when the text is left out", async () => {
  const { preview, data } = await beginRun(survey);
  const [job] = suggestionsFor(survey, preview, data.notes).flatMap(
    ({ actions }) => actions["Cluster on its words instead"] ?? [],
  );
  expect((await solve(job)).outcome.names.value.toSorted().join()).toMatch(/invoice|amount/);
  expect((await beginRun(withRole(job, [4], "ignored"))).data.features).toEqual(data.features);
});

test("the offer to compare shapes groups series by their season and not by their size", async () => {
  const sales = tableJob("Jan;Feb;Mar;Apr;May;Jun;Jul;Aug", 40, (n) =>
    Array.from({ length: 8 }, (_, month) =>
      Math.round((n < 20 ? 100 + n : 2000 + 9 * n) * (10 + (n % 2 ? month : 7 - month))),
    ),
  );
  const { preview, data } = await beginRun(sales);
  const [{ actions }] = suggestionsFor(sales, preview, data.notes);
  expect((await solve(actions["Compare their shapes"])).outcome.report.labels.join("")).toBe("01".repeat(20));
});

test("readings become flags, and come back from a saved run", async () => {
  const job = withRead(
    withReading(withReading(ordered, [2], { as: "wrap", period: 12 }), [4], { as: "text" }),
    { dateOrder: "dayFirst" },
  );
  expect(commandLine(withRead(job, { shapes: true }), [])).toBe(
    "varsmooth cluster t.csv -k 2 --shapes --date-order day-first --text '#5' --wrap '#3=12' --order '#1,#2=nie < selten < oft, gern'",
  );
  const { run, outcome } = await solve(job);
  const { report } = outcome;
  const table = await bytesOf(job.source);
  const chosen = choicesOf(job, run.preview, { data: run.data, setup: report });
  const header = writeHeader(job, table.size, {
    chosen,
    setAside: run.data.setAside,
    labels: report.labels,
    names: ["", ""],
    typed: [],
  });
  const saved = await readSavedRun(new Blob([header, table]));
  assert(saved.result);
  const again = await finish(await runAsSaved(connect(), saved.job, saved.result));
  expect(again.run.job.read).toEqual(job.read);
  expect([again.run.data.features, again.outcome.remark]).toEqual([run.data.features, undefined]);
});
