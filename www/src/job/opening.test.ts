import { expect, test } from "vitest";
import { phases } from "../state/phases";
import { ari, frameAt, solve } from "../testing/solve";
import { builtInJob, withSettings } from "./job";
import { readLink, writeLink } from "./link";
import { isOpeningExample, OPENING_JOB } from "./opening";

test("in the opening run the penalty clears UUᵀ, moves points and gains, as the page says", async () => {
  const end = await solve(OPENING_JOB);
  const plain = await frameAt(end, phases(end.trace).graphPhaseEnd);
  expect(end.run.setup.start).toBe("random");
  expect(end.frame.moved).toBeGreaterThanOrEqual(10);
  expect(ari(end)).toBeGreaterThan((end.outcome.report.plain.scores?.ari ?? 1) + 0.05);
  expect(end.penalty.nearZero).toBeGreaterThan(5 * plain.penalty.nearZero);
});

test("the opening is known as the chosen example after a reload and after tuning, but not on another graph", () => {
  const reloaded = readLink(writeLink(OPENING_JOB, "run")).job;
  expect(reloaded.settings).toEqual(OPENING_JOB.settings);
  expect(isOpeningExample(withSettings(reloaded, { lambda: 1 }))).toBe(true);
  expect(isOpeningExample(withSettings(reloaded, { neighbors: 30 }))).toBe(false);
  expect(isOpeningExample(builtInJob("seeds"))).toBe(false);
});

test("a link to the opening's sample gets none of the opening's settings", () => {
  expect(readLink("#v=1&data=seeds&k=3&start=auto").job.settings).toEqual({ k: 3 });
});
