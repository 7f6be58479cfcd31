// Makes a snapshot follow the visitor's corrections. Its outcome and its last frame then have the corrected clusters, so
// the views and the downloads need not know of corrections. Earlier frames stay the solver's.
import { type FinalSnapshot, newOutcome, type Outcome, type Snapshot } from "../state/run";
import { correctionsFor, solvedOf } from "./correctionSets";
import { applySteps, doneSteps, numbered, partitionOf } from "./corrections";

/** Whether an outcome shows the latest corrections. */
export function followsCorrections(outcome: Outcome): boolean {
  const latest = correctionsFor(outcome);
  return outcome.corrected ? outcome.corrected.corrections === latest : latest.done === 0;
}

async function correct(solved: Outcome): Promise<Outcome> {
  const corrections = correctionsFor(solved);
  if (corrections.done === 0) return solved;
  const partition = applySteps(partitionOf(solved), doneSteps(corrections));
  const { labels, clusters } = partition;
  const report = await solved.run.solver.call((engine) =>
    engine.problem.corrector.report(numbered(partition)),
  );
  const colourIndices = clusters.map(({ colour }) => colour);
  return newOutcome(
    solved.run,
    { report, labels, colourIndices, remark: solved.remark },
    { solved, corrections, clusters },
  );
}

/** Gives the last frame the labels of the snapshot's outcome. */
export function withOutcomeLabels<Shown extends Snapshot>(snapshot: Shown): Shown {
  const { outcome, frame, trace } = snapshot;
  if (!outcome || frame.n !== trace.length - 1) return snapshot;
  return { ...snapshot, frame: { ...frame, labels: outcome.labels } };
}

export async function withCorrections(snapshot: FinalSnapshot): Promise<FinalSnapshot> {
  const outcome = await correct(solvedOf(snapshot.outcome));
  return outcome === snapshot.outcome ? snapshot : withOutcomeLabels({ ...snapshot, outcome });
}

/** The snapshot with the solver's own clusters. */
export const withoutCorrections = <Shown extends Snapshot>(snapshot: Shown): Shown =>
  snapshot.outcome?.corrected
    ? withOutcomeLabels({ ...snapshot, outcome: solvedOf(snapshot.outcome) })
    : snapshot;

/** The argument with which the library follows an outcome's corrections. */
export const libraryCorrections = ({ corrected, report }: Outcome): { labels: number[] } | undefined =>
  corrected && { labels: report.labels };
