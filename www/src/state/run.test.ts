import { range } from "d3-array";
import { expect, test } from "vitest";
import { builtInJob, withSettings } from "../job/job";
import { frameAt, solve, solveTuned } from "../testing/solve";
import { renameCluster } from "./clusterNames";
import { displaySeconds } from "./pace";
import { phases } from "./phases";
import { clusterNumber, finalClusters, movedPoints, type Snapshot } from "./run";

const SEEDS = builtInJob("seeds");

const differences = (a: Uint16Array, b: Uint16Array): number =>
  a.filter((label, point) => label !== b[point]).length;

/** Everything about a snapshot's clusters that a plot of the data shows. */
const appearance = (snapshot: Snapshot): unknown => ({
  numbers: range(snapshot.run.setup.k).map((colour) => clusterNumber(snapshot, colour)),
  clusters: finalClusters(snapshot),
  moved: movedPoints(snapshot),
});

test("a finished run keeps its numbers, names and moved points when later runs follow", async () => {
  const first = await solve(SEEDS);
  const pinned = await solveTuned(first, withSettings(SEEDS, { lambda: 0.01 }));
  const before = structuredClone(appearance(pinned));
  await solveTuned(pinned, withSettings(SEEDS, { method: "l1" }));
  await solve(builtInJob("iris"));
  expect(appearance(pinned)).toEqual(before);
});

test("the number of a cluster is its number in the report", async () => {
  const snapshot = await solve(SEEDS);
  const numbers = Array.from(snapshot.frame.labels, (colour) => clusterNumber(snapshot, colour));
  expect(numbers).toEqual(snapshot.outcome.report.labels);
  expect(snapshot.outcome.colourIndices).not.toEqual([0, 1, 2]);
});

test("only the last frame has names and confidence, but every frame keeps the numbers", async () => {
  const last = await solve(SEEDS);
  const earlier = await frameAt(last, 3);
  expect(finalClusters(last)?.confidence).toHaveLength(210);
  expect(finalClusters(earlier)).toBeUndefined();
  expect(range(3).map((colour) => clusterNumber(earlier, colour))).toEqual(finalClusters(last)?.numbers);
});

test("moved points are counted against the previous run if that has the same start", async () => {
  const first = await solve(SEEDS);
  expect(movedPoints(first)).toMatchObject({ sinceTuning: false, count: first.outcome.report.plain.moved });
  const tuned = await solveTuned(first, withSettings(SEEDS, { lambda: 0.05 }));
  const count = differences(first.frame.labels, tuned.frame.labels);
  expect(count).toBeGreaterThan(0);
  expect(movedPoints(tuned)).toMatchObject({ sinceTuning: true, count });
  expect(movedPoints(await frameAt(tuned, 0))).toBeUndefined();
  const spectral = await solveTuned(tuned, withSettings(SEEDS, { start: "spectral" }));
  expect(spectral.run.previous).toBeUndefined();
});

test("colours never swap from the start of a run to its end", async () => {
  const last = await solve(withSettings(SEEDS, { start: "spectral" }));
  expect(last.keptIterations.length).toBeGreaterThan(5);
  for (const n of last.keptIterations) {
    const { frame } = await frameAt(last, n);
    expect(differences(frame.labels, last.frame.labels), `iteration ${n}`).toBeLessThan(210 / 10);
  }
});

test("a random start has a graph phase and a penalty phase, which together play for 6 seconds", async () => {
  const snapshot = await solve(withSettings(SEEDS, { lambda: 0.002 }));
  const { graphPhaseEnd, graph, penalty } = phases(snapshot.trace);
  expect(graph).toHaveLength(graphPhaseEnd + 1);
  expect(penalty.map(({ n }) => n)).toEqual(range(graphPhaseEnd, snapshot.trace.length));
  const seconds = range(snapshot.trace.length - 1).map((n) => displaySeconds(snapshot, n));
  expect(Math.min(...seconds)).toBeGreaterThan(0);
  expect(seconds.reduce((sum, value) => sum + value)).toBeCloseTo(6);
});

test("a typed name follows its rows to other runs of the same table only", async () => {
  const iris = builtInJob("iris");
  const { outcome } = await solve(iris);
  const [setosa, other] = [outcome.labels[0], outcome.labels[149]];
  const automatic = outcome.names.value[setosa];
  renameCluster(outcome, setosa, "Setosa");
  renameCluster(outcome, other, "Large flowers");

  // With k = 2 the first species stays whole, and the other two merge.
  const merged = (await solve(withSettings(iris, { k: 2 }))).outcome;
  expect(merged.names.value[merged.labels[0]]).toBe("Setosa");
  expect(merged.names.value).not.toContain("Large flowers");
  expect((await solve(builtInJob("wine"))).outcome.names.value).not.toContain("Setosa");

  renameCluster(outcome, setosa, "");
  expect(outcome.names.value[setosa]).toBe(automatic);
  expect(outcome.run.typedNames.value.map(({ name }) => name)).toEqual(["", "Large flowers"]);
});
