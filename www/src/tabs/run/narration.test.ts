import { expect, test } from "vitest";
import { formatScore, percent } from "../../format";
import { withRole, withSettings } from "../../job/job";
import { OPENING_JOB } from "../../job/opening";
import type { Settings } from "../../job/settings";
import { phases } from "../../state/phases";
import type { Snapshot } from "../../state/run";
import { ari, frameAt, solve, solveTuned } from "../../testing/solve";
import { narrate } from "./narration";

const sentence = (snapshot: Snapshot): string => narrate(snapshot).join("");
const ending = async (settings: Settings): Promise<string> =>
  sentence(await solve(withSettings(OPENING_JOB, settings)));

test("the sentence follows a run from noise to its result, and then a move of a slider", async () => {
  const end = await solve(OPENING_JOB);
  const at = async (n: number): Promise<string> => sentence(await frameAt(end, n));
  const { graphPhaseEnd } = phases(end.trace);
  const plain = formatScore(end.outcome.report.plain.scores?.ari);
  expect(await at(0)).toMatch(/^The run starts at random/);
  expect(await at(graphPhaseEnd)).toMatch(/^The graph pulls/);
  expect(await at(graphPhaseEnd + 1)).toMatch(
    /^Now the penalty pulls .* of 210 points ha(s|ve) changed cluster\.$/,
  );
  expect(sentence(end)).toBe(
    `The penalty moved ${end.frame.moved} of 210 points, and agreement with the true classes rose from ${plain} to ${formatScore(ari(end))}.`,
  );
  const tuned = await solveTuned(end, withSettings(OPENING_JOB, { lambda: 1e-6 }));
  expect(sentence(tuned)).toMatch(`Your last change moved ${end.frame.moved} of 210 points`);
  expect(sentence(tuned)).toMatch(`is now ${plain}.`);
});

test("the sentence is as plain about a loss, and about no change, as about a gain", async () => {
  expect(await ending({ lambda: 0.3, beta: 0.1 })).toMatch(/classes fell from/);
  expect(await ending({ lambda: 1e-6, start: "spectral" })).toMatch(/^The penalty changed nothing/);
  expect(await ending({ method: "sc" })).toMatch(/^There is no penalty/);
  expect(await ending({ start: "random", maxIterations: 5 })).toMatch(/before the penalty came on\.$/);
  expect(await ending({ start: "cold" })).toMatch(/^In a cold start/);
});

test("without true classes, the sentence ends with the sparsity of UUᵀ", async () => {
  const end = await solve(withRole(OPENING_JOB, [7], "ignored"));
  expect(sentence(end)).toMatch(
    `points, and ${percent(end.penalty.nearZero)} of the entries of UUᵀ are near zero.`,
  );
});
