import { effect } from "@preact/signals";
import { assert, expect, test } from "vitest";
import { builtInJob, withSettings } from "../job/job";
import { connect, solve, solveTuned } from "../testing/solve";
import { gradeOf } from "../views/profile/stabilityText";
import type { Connection } from "../worker/connection";
import { waitUntil } from "./frames";
import type { Outcome } from "./run";
import { StabilityCheck } from "./stabilityCheck";

const SEEDS = builtInJob("seeds");

/** A check, with every worker that it has started. */
function checkOf(outcome: Outcome): [StabilityCheck, Connection[]] {
  const workers: Connection[] = [];
  return [new StabilityCheck(outcome, () => workers[workers.push(connect()) - 1]), workers];
}

/** The stabilities that the run's own worker measures for its latest run. */
const measuredInPlace = ({ run, report }: Outcome): Promise<number[]> =>
  run.solver.call(async ({ problem }) => {
    while ((await problem.measureStabilityStep()) < 1);
    return (await problem.stabilityOf(report.labels)).stabilities;
  });

test("a check reports each resample, and follows a tuned run without resampling again", async () => {
  const first = await solve(SEEDS);
  const [check, workers] = checkOf(first.outcome);
  const shares: number[] = [];
  effect(() => {
    const status = check.status.value;
    if (status.state === "running" && status.share !== undefined) shares.push(status.share);
  });
  check.start();
  const before = await check.resultFor(first.outcome);
  expect(before?.stabilities.map(gradeOf)).toEqual(["stable", "stable", "stable"]);

  const { outcome } = await solveTuned(first, withSettings(SEEDS, { lambda: 0.05 }));
  check.outcome.value = outcome;
  const after = await check.resultFor(outcome);
  expect(after?.stabilities).not.toEqual(before?.stabilities);
  expect(after?.stabilities).toEqual(await measuredInPlace(outcome));
  expect(shares).toEqual(Array.from({ length: 20 }, (_, done) => done / 20));
  expect(workers).toHaveLength(1);
});

test("clusters that do not come back lower a clear verdict", async () => {
  const first = await solve(builtInJob("blobs"));
  const { outcome } = await solveTuned(first, withSettings(first.run.job, { lambda: 10, start: "cold" }));
  const [check] = checkOf(outcome);
  check.start();
  const result = await check.resultFor(outcome);
  assert(result);
  expect(result.stabilities.map(gradeOf)).toContain("unstable");
  expect([outcome.report.structure, result.structure]).toEqual(["clear", "weak"]);
});

test("a cancel ends the worker and the wait for a result, and the check can start again", async () => {
  const { outcome } = await solve(SEEDS);
  const [check, workers] = checkOf(outcome);
  check.start();
  const waiting = check.resultFor(outcome);
  await waitUntil(() => ("share" in check.status.value && check.status.value.share) || undefined);
  check.cancel();
  expect(await waiting).toBeNull();
  expect([check.status.value.state, Boolean(workers[0].ended.value)]).toEqual(["cancelled", true]);
  check.start();
  expect((await check.resultFor(outcome))?.stabilities).toEqual(await measuredInPlace(outcome));
});

test("a worker that fails is reported with its message", async () => {
  const { outcome } = await solve(SEEDS);
  const [check, workers] = checkOf(outcome);
  check.start();
  await waitUntil(() => "share" in check.status.value || undefined);
  workers[0].close(new Error("out of memory"));
  expect(await check.resultFor(outcome)).toBeNull();
  expect(check.status.value).toEqual({ state: "failed", message: "out of memory" });
});
