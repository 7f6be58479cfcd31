// What the visitor can do to the clusters. Each action builds on the outcome that the visitor saw.
import { firstRun } from "../state/frames";
import type { Outcome, Run } from "../state/run";
import { mainPlayer, requestJob, savedRunStarters } from "../state/session";
import { type CorrectionSet, correctionsFor, putFirst, setCorrections } from "./correctionSets";
import { type Corrections, NO_CORRECTIONS, redone, type Step, undone, withStep } from "./corrections";

function change(outcome: Outcome, corrections: Corrections): void {
  setCorrections(outcome, corrections);
  // Only the last frame shows corrections.
  if (!mainPlayer.atEnd() || mainPlayer.halted.value) mainPlayer.moveTo(Infinity, true);
}

export const correct = (outcome: Outcome, step: Step): void =>
  change(outcome, withStep(outcome.corrected?.corrections ?? NO_CORRECTIONS, step));

export const undo = (outcome: Outcome): void => change(outcome, undone(correctionsFor(outcome)));

export const redo = (outcome: Outcome): void => change(outcome, redone(correctionsFor(outcome)));

/** Shows the run that a set was made on. Its stored labels are used if the solver now finds others. */
export function returnTo(shown: Run, set: CorrectionSet): void {
  const { read, settings, labels } = set;
  const job = { ...shown.job, read, settings };
  putFirst(shown, set, set);
  savedRunStarters.set(job, async (solver, requested) => {
    const run = await firstRun(solver, requested, await solver.read(requested));
    await solver.call((engine) => engine.run.endWith({ labels, names: [] }));
    return run;
  });
  requestJob(job, { origin: "The corrected run" });
}

export function discard({ correctionSets }: Run, set: CorrectionSet): void {
  correctionSets.value = correctionSets.value.filter((other) => other !== set);
}
