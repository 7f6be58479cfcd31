// Converts a finished run to a saved run, and opens a saved run again.

import { choicesOf } from "../job/chosen";
import { bytesOf } from "../job/job";
import { type SavedRun, writeHeader } from "../job/savedRun";
import type { FinalSnapshot, Outcome } from "../state/run";
import { requestJob, savedRunStarters } from "../state/session";
import { runAsSaved } from "./runAsSaved";

const SOLVED_AGAIN =
  "This run was saved without its clusters (version 1), so it was solved again. The clusters may differ from the original ones.";

export function headerOf(outcome: Outcome, bytes: number): string {
  const { run, report, colourIndices } = outcome;
  return writeHeader(run.job, bytes, {
    chosen: choicesOf(run.job, run.preview, { data: run.data, setup: report }),
    setAside: run.data.setAside,
    labels: report.labels,
    names: colourIndices.map((colour) => outcome.names.value[colour]),
    typed: run.typedNames.value,
  });
}

export async function savedRunOf({ outcome }: FinalSnapshot): Promise<Blob> {
  const table = await bytesOf(outcome.run.job.source);
  return new Blob([headerOf(outcome, table.size), table, outcome.run.job.nodes?.bytes ?? ""]);
}

/** Opens a saved run. `origin` names it in an error message. */
export function reopen({ job, result }: SavedRun, origin: string): void {
  if (result) savedRunStarters.set(job, (solver) => runAsSaved(solver, job, result));
  requestJob(job, { origin, remark: result ? undefined : SOLVED_AGAIN });
}
