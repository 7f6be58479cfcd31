import { commandLine } from "../job/commandLine";
import { withSettings } from "../job/job";
import { startFor } from "../job/start";
import { latestOutcome, requestedJob, shownRun } from "../state/signals";

/** The command line for the requested job. */
export function currentCommand(): string {
  const job = requestedJob.value;
  const shown = shownRun.value?.job.source === job.source ? shownRun.value.setup : undefined;
  // The command and the page have different default starts, so the start is given as soon as it is known.
  const start = shown ? startFor(job.settings, shown.rows, shown.k) : job.settings.start;
  // The choices come from the finished run, because a random start's iteration limit is not known before.
  const choices = latestOutcome.value?.run.job === job ? latestOutcome.value.report.choices : [];
  return commandLine(withSettings(job, { start }), choices);
}
