// Converts a finished run to a saved run, and opens a saved run again.

import { choicesOf } from "../job/chosen";
import { bytesOf } from "../job/job";
import { type SavedRun, writeHeader } from "../job/savedRun";
import { addTypedNames } from "../state/clusterNames";
import type { FinalSnapshot, Outcome } from "../state/run";
import { requestNewTable, savedRunStarters } from "../state/session";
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

interface Reopening {
  /** Names the saved run in an error message. */
  origin: string;
  /** A message to show with the first frame. */
  remark?: string;
  /** Whether it is the run that the browser keeps. The work that is kept beside that run is at least as new. */
  isKept?: boolean;
}

/** Opens a saved run. */
export function reopen({ job, result }: SavedRun, { origin, remark, isKept }: Reopening): Promise<void> {
  if (!result) return requestNewTable(job, { origin, remark: `${SOLVED_AGAIN} ${remark ?? ""}`.trim() });
  let isFirstStart = true;
  savedRunStarters.set(job, async (solver, requested) => {
    const run = await runAsSaved(solver, requested, result);
    // A later start, as after Back, must not undo what the visitor has done since the first.
    if (isFirstStart && !(isKept && run.typedNames.value.length)) addTypedNames(run.typedNames, result.typed);
    isFirstStart = false;
    return run;
  });
  return requestNewTable(job, { origin, remark });
}
