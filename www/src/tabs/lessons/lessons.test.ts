// Checks the claims of each lesson's text on the lesson's own runs.

import type { TraceEntry } from "varsmooth";
import { assert, expect, test } from "vitest";
import { phases } from "../../state/phases";
import type { FinalSnapshot } from "../../state/run";
import { ari, solve } from "../../testing/solve";
import { blockEntryOf, shareNearZero } from "../../views/nearZero";
import { LESSONS } from "./lessons";

/** The finished run of each side of one step, from left to right. Steps count from 1, as on the page. */
async function runsOf(lesson: string, step: number): Promise<FinalSnapshot[]> {
  return Promise.all(LESSONS[lesson].steps[step - 1].sides.map(({ job }) => solve(job, 400)));
}

function nearZero({ blocks, run }: FinalSnapshot): number {
  assert(blocks);
  return shareNearZero(blocks, blockEntryOf(run.setup));
}

const lastEntry = ({ trace }: FinalSnapshot): Required<TraceEntry> =>
  trace[trace.length - 1] as Required<TraceEntry>;

test("no edge joins the two rings, and only the embedding lets k-means separate them", async () => {
  const [rings] = await runsOf("rings", 4);
  const [fromRandom] = await runsOf("rings", 3);
  const kmeans = await rings.run.solver.call((engine) => engine.problem.kmeans());
  expect([rings.run.setup.rows, rings.run.setup.graph.components]).toEqual([400, 2]);
  expect([ari(rings), ari(fromRandom)]).toEqual([1, 1]);
  expect(kmeans.scores?.ari).toBeCloseTo(0, 1);
});

test("too few clusters merge blobs, too many cut one, and the eigenvalues jump after three", async () => {
  const [two, three] = await runsOf("k", 1);
  const [five] = await runsOf("k", 2);
  expect(ari(three)).toBeGreaterThan(0.95);
  expect(ari(two)).toBeLessThan(0.9);
  expect(ari(five)).toBeLessThan(0.7);
  const { eigenvalues } = five.run.setup;
  expect(eigenvalues[3]).toBeGreaterThan(5 * eigenvalues[2]);
});

test("the penalty removes many small entries, and moves few points", async () => {
  const [plain, sparse] = await runsOf("blocks", 1);
  expect(nearZero(sparse)).toBeGreaterThan(2 * nearZero(plain));
  expect(sparse.frame.moved).toBeGreaterThan(0);
  expect(sparse.frame.moved).toBeLessThan(15);
  expect(ari(sparse)).toBeGreaterThan(ari(plain));
});

test("too small a λ does nothing, and too large a λ empties UUᵀ and ruins the clusters", async () => {
  const [tooSmall] = await runsOf("lambda", 1);
  const [right, tooLarge] = await runsOf("lambda", 2);
  expect(phases(tooSmall.trace).isFlat).toBe(true);
  expect(tooSmall.stopReason).not.toBe("maxIterations");
  expect(phases(right.trace).isFlat).toBe(false);
  expect(nearZero(tooLarge)).toBeGreaterThan(0.9);
  expect(ari(tooLarge)).toBeLessThan(ari(right) - 0.25);
  expect(lastEntry(tooLarge).objective).toBeLessThan(tooLarge.trace[0].objective);
});

test("a tiny β leaves the small entries, and a huge β harms the clusters", async () => {
  const [tooSmall, right] = await runsOf("beta", 1);
  const [rightForStrongLambda, tooLarge] = await runsOf("beta", 2);
  expect(nearZero(right)).toBeGreaterThan(2 * nearZero(tooSmall));
  expect(blockEntryOf(tooLarge.run.setup)).toBeCloseTo(0.014, 3);
  expect(ari(tooLarge)).toBeLessThan(ari(rightForStrongLambda) - 0.05);
});

test("at one λ, ℓ1 ends below plain spectral clustering and MCP above it", async () => {
  const [l1, mcp] = await runsOf("mcp", 2);
  const plain = mcp.outcome.report.plain.scores?.ari;
  assert(plain);
  expect(ari(l1)).toBeLessThan(plain);
  expect(ari(mcp)).toBeGreaterThan(plain);
});

test("a small α closes the gap to the true objective with short steps, and a large α leaves it open", async () => {
  const [small, large] = (await runsOf("alpha", 2)).map(lastEntry);
  expect(small.mu).toBeLessThan(large.mu / 4);
  expect(large.objective - large.smoothed).toBeGreaterThan(4 * (small.objective - small.smoothed));
  expect(large.step).toBeGreaterThan(4 * small.step);
});

test("random starts agree, and a cold start stops at a higher objective", async () => {
  expect((await runsOf("start", 1)).map(ari)).toEqual([1, 1]);
  const [random, cold] = await runsOf("start", 2);
  expect(ari(cold)).toBeLessThan(0.5);
  expect(lastEntry(cold).objective).toBeGreaterThan(1.2 * lastEntry(random).objective);
});
