import { commandLine } from "../job/commandLine";
import { withSettings } from "../job/job";
import { startFor } from "../job/start";
import { job, outcome, run } from "../state/signals";

/** The command line for the wanted job. */
export function currentCommand(): string {
  // The command's default start is not the page's, so it is named.
  const { rows = 0, k } = run.value?.setup ?? {};
  const start = startFor(job.value.settings, rows, k);
  // A random start's limit on iterations is final only once its first phase has ended.
  const choices = outcome.value?.run.job === job.value ? outcome.value.report.choices : [];
  return commandLine(withSettings(job.value, { start }), choices);
}
