import { expect, test } from "vitest";
import { builtInJob, withSettings } from "../../job/job";
import type { Settings } from "../../job/settings";
import { clusterNumber, type FinalSnapshot } from "../../state/run";
import { solve } from "../../testing/solve";
import { UNLABELLED } from "../../worker/unlabelled";
import { differencesOf } from "./differences";
import { matchClusters, matchRuns, recoloured } from "./matching";

const BASE: Settings = { graph: "local", lambda: 0.001, beta: 0.02, start: "random" };
const iris = (settings: Settings = {}): Promise<FinalSnapshot> =>
  solve(withSettings(builtInJob("iris"), { ...BASE, ...settings }));
const pinned = await iris();

test.each<[Settings, string, RegExp | undefined]>([
  [{}, "have the same settings", undefined],
  [{ alpha: 3 }, "differ in α", undefined],
  [{ lambda: 0.0010001, beta: 0.01 }, "differ in λ and β", /different functions/],
  [{ method: "l1" }, "differ in the method", /different functions/],
  [{ graph: "broad" }, "differ in the graph", /different graphs/],
])("with %o, the runs %s", async (settings, summary, warning) => {
  const found = differencesOf((await iris(settings)).run, pinned.run);
  expect(found.summary).toBe(`The runs ${summary}.`);
  expect(found.warning).toEqual(warning && expect.stringMatching(warning));
});

test("runs on different tables are not matched, and their objectives get a warning", async () => {
  const wine = await solve(withSettings(builtInJob("wine"), BASE));
  expect(differencesOf(wine.run, pinned.run)).toMatchObject({
    summary: "The runs differ in the data.",
    warning: expect.stringContaining("different data"),
  });
  expect(matchRuns(wine, pinned)).toBeUndefined();
});

test("matching clusters get matching colours, and keep their numbers and names", async () => {
  const agreement = ({ frame }: { frame: { labels: Uint16Array } }): number =>
    frame.labels.filter((label, point) => label === pinned.frame.labels[point]).length;
  const relaxed = await iris({ method: "relax", start: undefined, maxIterations: 20 });
  const others = [relaxed, await iris({ seed: 1 }), await iris({ seed: 2 })];
  expect(Math.min(...others.map(agreement))).toBeLessThan(100);
  for (const other of others) {
    const { colours = [], differing = Number.NaN } = matchRuns(other, pinned) ?? {};
    const shown = recoloured(other, colours);
    expect(agreement(shown)).toBe(150 - differing);
    expect(differing).toBeLessThan(15);
    for (const point of [0, 70, 140]) {
      const [before, after] = [other, shown].map((side) => {
        const colour = side.frame.labels[point];
        return [clusterNumber(side, colour), side.outcome?.names.value[colour]];
      });
      expect(after).toEqual(before);
    }
  }
});

test("clusters are matched by their rows, when the runs differ in k or in the rows that they use", () => {
  const side = (k: number, rows: number[], labels: number[]) => ({
    k,
    rows: Uint32Array.from(rows),
    labels: Uint16Array.from(labels),
  });
  const three = side(3, [0, 1, 2, 3, 4, 5], [2, 2, 0, 1, 1, UNLABELLED]);
  const two = side(2, [1, 2, 3, 4, 5], [1, 0, 0, 0, 0]);
  expect(matchClusters(three, two)).toEqual({ colours: [2, 0, 1], shared: 4, differing: 1 });
  expect(matchClusters(two, three)).toEqual({ colours: [1, 2], shared: 4, differing: 1 });
});
