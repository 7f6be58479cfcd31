import { assert, expect, test } from "vitest";
import { FAR_SHOPPERS, shoppers } from "../../e2e/made";
import { choicesOf } from "../job/chosen";
import { type Job, ownJob, withRole } from "../job/job";
import { readSavedRun, type SavedResult } from "../job/savedRun";
import type { FinalSnapshot } from "../state/run";
import { connect, finish, readFile, solve } from "../testing/solve";
import { explainedColumns } from "../views/columns/roles";
import { runAsSaved } from "./runAsSaved";
import { addSavedWork } from "./savedResult";

const SHOPPERS = ownJob("shoppers.csv", new Blob([shoppers]));
const GIFT = 6;

const savedResultOf = ({ run, outcome: { report } }: FinalSnapshot): SavedResult => ({
  chosen: choicesOf(run.job, run.preview, { data: run.data, setup: report }),
  setAside: run.data.setAside,
  labels: report.labels,
  names: report.clusters.map(({ name }) => name),
  typed: [],
});

async function reopen(job: Job, result: SavedResult): Promise<FinalSnapshot> {
  const run = await runAsSaved(connect(), job, result);
  addSavedWork(run, result);
  return finish(run);
}

test("a run with an open k and a column set aside opens as it was, with nothing pinned", async () => {
  const first = await solve(SHOPPERS);
  expect([...first.run.data.outliers]).toEqual(FAR_SHOPPERS);
  expect(explainedColumns(first.run)[GIFT]).toMatchObject({ name: "Gift", role: "ignored" });
  const { run, outcome } = await reopen(SHOPPERS, savedResultOf(first));
  expect(run.job).toBe(SHOPPERS);
  expect([run.data.setAside, outcome.remark]).toEqual([[GIFT], undefined]);
});

test("a run that was saved with other defaults keeps its medians and its columns", async () => {
  const old = await solve(withRole({ ...SHOPPERS, read: { missing: "median" } }, [GIFT], "feature"));
  const { run, outcome } = await reopen(SHOPPERS, savedResultOf(old));
  expect(run.job.read).toEqual(old.run.job.read);
  expect([run.data.setAside, outcome.remark]).toEqual([[], undefined]);
});

test.for([2, 3])("a file of version %i opens to its labels and names", async (version) => {
  const file = new Blob([readFile(`www/e2e/fixtures/version-${version}.varsmooth`)]);
  const { job, result } = await readSavedRun(file);
  assert(result);
  const { run, outcome } = await reopen(job, result);
  expect(outcome.report.labels).toEqual(result.labels);
  expect(outcome.colourIndices.map((colour) => outcome.names.value[colour])).toEqual(result.names);
  expect(run.data.setAside).toEqual(result.setAside);
});
