import { expect, test } from "vitest";
import { builtInJob, ownJob, withSettings } from "../job/job";
import { readFile, solve, solveTuned } from "../testing/solve";
import { fetchEvidence } from "./frames";
import { recordSuggestedK, withK } from "./suggestedK";

const wine = (): ReturnType<typeof ownJob> => ownJob("wine.csv", new Blob([readFile("data/wine.csv")]));

test("going back to the suggested k gives the suggested run, though that k as a number gets another graph", async () => {
  const open = wine();
  const { run, outcome } = await solve(open);
  const { k, graph } = run.setup;
  expect((await solve(withSettings(open, { k }))).run.setup.graph).not.toEqual(graph);
  expect(withK(open, k)).toBe(open);
  const back = withK(withK(open, k + 1), k);
  expect((await solve(back)).outcome.report.labels).toEqual(outcome.report.labels);
  // Another scaling may suggest another k.
  expect(withK(withSettings(open, { scale: "none" }), k).settings.k).toBe(k);
});

test("tuning the penalty keeps the graph that was chosen with k", async () => {
  const first = await solve(wine());
  const tuned = await solveTuned(first, withSettings(first.run.job, { lambda: 1e-5, method: "scad" }));
  expect(tuned.run.setup.graph).toEqual(first.run.setup.graph);
  expect(withK(tuned.run.job, first.run.setup.k)).toBe(tuned.run.job);
});

test("a table that was opened with another k learns the suggested k from the scores", async () => {
  const { run } = await solve(withSettings(wine(), { k: 7 }));
  const [{ k }] = (await fetchEvidence(run)).suggestions;
  expect(withK(run.job, k).settings.k).toBeUndefined();
});

test("going back to a sample's own k gives the run with which the sample opened", () => {
  const iris = builtInJob("iris");
  recordSuggestedK(iris, 3);
  expect(withK(withK(iris, 4), 3)).toEqual(iris);
});
