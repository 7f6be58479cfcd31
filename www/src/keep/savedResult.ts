// Converts a finished run to a saved run, and gives a reopened run the work that was saved with it.

import { addCorrections, correctionsFor, NO_SETS, solvedOf } from "../corrections/correctionSets";
import { NO_CORRECTIONS } from "../corrections/corrections";
import { choicesOf } from "../job/chosen";
import { bytesOf } from "../job/job";
import { type SavedResult, writeHeader } from "../job/savedRun";
import { addTypedNames } from "../state/clusterNames";
import type { FinalSnapshot, Outcome, Run } from "../state/run";

export function headerOf(shown: Outcome, bytes: number): string {
  const [outcome, corrections] = [solvedOf(shown), correctionsFor(shown)];
  const { run, report, colourIndices } = outcome;
  return writeHeader(run.job, bytes, {
    chosen: choicesOf(run.job, run.preview, { data: run.data, setup: report }),
    setAside: run.data.setAside,
    labels: report.labels,
    names: colourIndices.map((colour) => outcome.names.value[colour]),
    typed: run.typedNames.value,
    corrections: corrections.steps.length ? corrections : undefined,
  });
}

export async function savedRunOf({ outcome }: FinalSnapshot): Promise<Blob> {
  const table = await bytesOf(outcome.run.job.source);
  return new Blob([headerOf(outcome, table.size), table, outcome.run.job.nodes?.bytes ?? ""]);
}

/**
 * Gives a run the names and the corrections that were saved with it. For the run that the browser keeps, the
 * names and corrections that are kept beside it take precedence.
 */
export function addSavedWork(run: Run, { typed, labels, corrections }: SavedResult, isKept = false): void {
  if (!(isKept && run.typedNames.value.length)) addTypedNames(run.typedNames, typed);
  if (!(isKept && run.correctionSets.value !== NO_SETS))
    addCorrections(run, labels, corrections ?? NO_CORRECTIONS);
}
