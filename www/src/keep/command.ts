import { commandLine } from "../job/commandLine";
import { withSettings } from "../job/job";
import { startFor } from "../job/start";
import { latestOutcome, requestedJob, shownRun } from "../state/signals";

/** The command line for the requested job. */
export function currentCommand(): string {
  // The command and the page have different default starts, so the start is always given.
  const { rows = 0, k } = shownRun.value?.setup ?? {};
  const start = startFor(requestedJob.value.settings, rows, k);
  // The choices come from the finished run, because a random start's iteration limit is not known before.
  const choices =
    latestOutcome.value?.run.job === requestedJob.value ? latestOutcome.value.report.choices : [];
  return commandLine(withSettings(requestedJob.value, { start }), choices);
}
