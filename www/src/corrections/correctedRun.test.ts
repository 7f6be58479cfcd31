import { range } from "d3-array";
import { assert, expect, test } from "vitest";
import { builtInJob, type Job, ownJob, withSettings } from "../job/job";
import { readSavedRun } from "../job/savedRun";
import { runAsSaved } from "../keep/runAsSaved";
import { addSavedWork, savedRunOf } from "../keep/savedResult";
import { placeInRun } from "../newRows/models";
import { renameCluster } from "../state/clusterNames";
import { coloursOf, type FinalSnapshot } from "../state/run";
import { connect, finish, frameAt, readFile, solve } from "../testing/solve";
import { libraryCorrections, withCorrections, withOutcomeLabels } from "./correctedRun";
import { correctionsFor, otherSets, setCorrections } from "./correctionSets";
import { type Step, undone, withStep } from "./corrections";
import { describeOrigin } from "./describe";
import { partsOf } from "./parts";

/** Four groups of fifteen rows in turn: two close together on the left, and two far apart on the right. */
const CENTRES = [0, 12, 100, 200];
const rowOf = (row: number, shift = 0): string =>
  [7, 11, 13].map((prime) => CENTRES[row % 4] + ((row * prime) % 17) / 8 + shift).join();
/** Each call gives a table of its own, so that the tests share no names or corrections. */
const groups = (): Job =>
  withSettings(
    ownJob("groups.csv", new Blob([["a,b,c", ...range(60).map((row) => rowOf(row))].join("\n")])),
    { k: 4 },
  );

const namesOf = ({ outcome }: FinalSnapshot): string[] =>
  outcome.colourIndices.map((colour) => outcome.names.value[colour]);
const sizesOf = ({ outcome }: FinalSnapshot): number[] => outcome.report.clusters.map(({ size }) => size);
const rename = ({ outcome }: FinalSnapshot, cluster: number, name: string): void =>
  renameCluster(outcome, outcome.colourIndices[cluster], name);
const merge = (...clusters: number[]): Step => ({ kind: "merge", clusters, names: ["A", "B"] });

function correct(snapshot: FinalSnapshot, step: Step): Promise<FinalSnapshot> {
  setCorrections(snapshot.outcome, withStep(correctionsFor(snapshot.outcome), step));
  return withCorrections(snapshot);
}

function undo(snapshot: FinalSnapshot): Promise<FinalSnapshot> {
  setCorrections(snapshot.outcome, undone(correctionsFor(snapshot.outcome)));
  return withCorrections(snapshot);
}

async function split(snapshot: FinalSnapshot, cluster: number, k?: number): Promise<FinalSnapshot> {
  const { run, labels, colourIndices } = snapshot.outcome;
  const points = Uint32Array.from(labels.keys()).filter((point) => labels[point] === colourIndices[cluster]);
  const { setup } = await run.solver.call((engine) => engine.problem.corrector.beginSplit(points, { k }));
  const request = { n: Infinity, solveAhead: true, blocks: 0, timeLimit: Infinity };
  await run.solver.call((engine) => engine.problem.corrector.part.advance(request, 0));
  const parts = partsOf(points, await run.solver.call((engine) => engine.problem.corrector.part.result()));
  const others = parts.slice(1).map((part) => part.points);
  return correct(snapshot, {
    kind: "split",
    cluster,
    others,
    name: namesOf(snapshot)[cluster],
    verdict: setup.structure,
  });
}

test("the report, the heat map and the last frame follow a merge, and undo gives the solver's outcome", async () => {
  const solved = await solve(groups());
  const merged = await correct(solved, merge(0, 1));
  const { outcome } = merged;
  expect(sizesOf(merged)).toEqual([30, 15, 15]);
  expect(new Set(merged.frame.labels)).toEqual(new Set(coloursOf(merged)));
  const heat = await outcome.run.solver.call((engine) => engine.run.heatMap(libraryCorrections(outcome)));
  expect(heat.means.map(([mean]) => Math.round(mean))).toEqual([7, 101, 201]);
  expect(coloursOf(withOutcomeLabels(await frameAt(merged, 0)))).toHaveLength(4);
  const back = await undo(merged);
  expect(back.outcome).toBe(solved.outcome);
  expect(back.frame.labels).toEqual(solved.frame.labels);
});

test("a split finds the groups inside a cluster, and its parts say whose they are", async () => {
  const merged = await correct(await solve(groups()), merge(0, 1));
  rename(merged, 0, "Left");
  const parts = await split(merged, 0, 2);
  expect(new Set(parts.outcome.report.labels.filter((_, row) => row % 4 === 0)).size).toBe(1);
  expect(sizesOf(parts)).toEqual([15, 15, 15, 15]);
  expect(namesOf(parts)).not.toContain("Left");
  const origins = range(3).map((cluster) => describeOrigin(parts.outcome, cluster));
  expect(origins).toEqual(["Part of “Left”", "Part of “Left”", undefined]);
  expect(namesOf(await undo(parts))[0]).toBe("Left");
});

test("a typed name stays through moves and merges, however many rows change", async () => {
  const solved = await solve(groups());
  rename(solved, 2, "Middle");
  const moved = await correct(solved, {
    kind: "move",
    points: Uint32Array.from(range(2, 42, 4)),
    to: 3,
    name: "",
  });
  expect([sizesOf(moved)[2], namesOf(moved)[2]]).toEqual([5, "Middle"]);
  const merged = await correct(moved, merge(2, 0));
  expect(namesOf(merged).map((name) => name === "Middle")).toEqual([true, false, false]);
  rename(merged, 0, "");
  expect(namesOf(merged)).not.toContain("Middle");
  expect(namesOf(await undo(merged))[2]).toBe("Middle");
});

test("other settings hide corrections and keep them, unless they give the same clusters", async () => {
  const job = groups();
  await correct(await solve(job), merge(2, 3));
  const other = await withCorrections(await solve(withSettings(job, { k: 3 })));
  expect(other.outcome.corrected).toBeUndefined();
  expect(otherSets(other.outcome).map(({ settings }) => settings.k)).toEqual([4]);
  const same = await withCorrections(await solve(withSettings(job, { method: "l1" })));
  expect([sizesOf(same), otherSets(same.outcome)]).toEqual([[15, 15, 30], []]);
});

async function reopen(file: Blob): Promise<FinalSnapshot> {
  const { job, result } = await readSavedRun(file);
  assert(result);
  const run = await runAsSaved(connect(), job, result);
  addSavedWork(run, result);
  return withCorrections(await finish(run));
}

test("a saved run opens with its corrections, and keeps the ones that were made since", async () => {
  const file = new Blob([readFile("www/e2e/fixtures/version-3-corrected.varsmooth")]);
  const opened = await reopen(file);
  expect([sizesOf(opened), namesOf(opened)[0]]).toEqual([[30, 13, 15, 2], "Left"]);
  expect(correctionsFor(opened.outcome)).toMatchObject({ done: 2, steps: { length: 3 } });
  const later = await correct(opened, merge(1, 2));
  expect(sizesOf(await reopen(await savedRunOf(later)))).toEqual([30, 28, 2]);
  const again = await reopen(file);
  expect(sizesOf(again)).toEqual(sizesOf(opened));
  expect(otherSets(again.outcome).map(({ corrections }) => corrections.done)).toEqual([3]);
});

test("new rows are placed in the corrected clusters, under their names", async () => {
  const merged = await correct(await solve(groups()), merge(1, 3));
  rename(merged, 1, "Odd");
  const rows = ["note,c,b,a", ...range(4).map((row) => `n${row},${rowOf(row, 0.1)}`)].join("\n");
  const reply = await placeInRun(merged.outcome, { bytes: new Blob([rows]) }, []);
  assert(reply.placed);
  expect(reply.placed.labels).toEqual([0, 1, 2, 1]);
  expect(new TextDecoder().decode(reply.placed.csv)).toMatch(/^n3,.*,1,[\d.]+,Odd,/m);
  const refused = await placeInRun(merged.outcome, { bytes: new Blob(["a,b\n1,2\n3,4"]) }, []);
  expect(refused).toMatchObject({ failure: expect.stringMatching(/\bc\b/) });
});

test("a community of a network is split among its own nodes", async () => {
  const parts = await split(await solve(builtInJob("karate")), 0, 2);
  const solved = parts.outcome.corrected?.solved.report.clusters ?? [];
  const [first, second, other] = sizesOf(parts);
  expect([first + second, other]).toEqual(solved.map(({ size }) => size));
  expect(parts.outcome.report.modularity).toBeGreaterThan(0.35);
});
