// Opens a saved run again.

import type { SavedRun } from "../job/savedRun";
import { requestNewTable, savedRunStarters } from "../state/session";
import { runAsSaved } from "./runAsSaved";
import { addSavedWork } from "./savedResult";

const SOLVED_AGAIN =
  "This run was saved without its clusters (version 1), so it was solved again. The clusters may differ from the original ones.";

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
    if (isFirstStart) addSavedWork(run, result, isKept);
    isFirstStart = false;
    return run;
  });
  return requestNewTable(job, { origin, remark });
}
