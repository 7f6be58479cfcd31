// The settings that were last used with each table and each of its sheets. A typed name shows only on the cluster that
// it was typed for, so a visitor who returns to a table gets these settings back with the names.

import { effect, type Signal, untracked } from "@preact/signals";
import type { Chosen } from "../job/chosen";
import { tableId } from "../job/identity";
import { type Job, type Source, sameChoices } from "../job/job";
import { withNodes } from "../job/nodes";
import { isObject, isText, list, readChoices, writeChoices } from "../job/stored";
import { type Format, keptSignal } from "./keptWork";
import { shownRun } from "./signals";

/** The sheet is empty for a file without sheets. */
type LastJob = Chosen & { sheet: string };

const FORMAT: Format<LastJob[]> = {
  empty: [],
  write: (jobs) => jobs.map((job) => ({ sheet: job.sheet, ...writeChoices(job) })),
  read: (json) =>
    list("the sheets", json, isObject, "a sheet with its settings").map((job) => ({
      sheet: isText(job.sheet) ? job.sheet : "",
      ...readChoices("the settings", job),
    })),
};

/** One entry for each sheet that was used, the latest first. */
const lastJobsOf = (source: Source): Signal<LastJob[]> => keptSignal(tableId(source), "settings", FORMAT);

/** `fresh`, with the settings that were last used with its table, or with this `sheet` of it, if there are any. */
export function resumed(fresh: Job, sheet?: string): Job {
  const last = lastJobsOf(fresh.source).value.find((job) => sheet === undefined || job.sheet === sheet);
  return last && !sameChoices(last, fresh) ? { ...fresh, read: last.read, settings: last.settings } : fresh;
}

/** The job for another sheet of the same file. Nothing that was set for one sheet applies to another. */
export function withSheet({ source }: Job, sheet: string | undefined): Job {
  const fresh = { source, read: { sheet }, settings: {} };
  if (sheet === undefined) return fresh;
  const job = resumed(fresh, sheet);
  return { ...job, read: { ...job.read, sheet } };
}

/** A sample's settings are recorded only if the visitor has worked on its clusters. Otherwise it opens as new. */
export function recordLastJobs(): void {
  effect(() => {
    const run = shownRun.value;
    if (
      !run ||
      (run.job.source.kind !== "own" && !run.typedNames.value.length && !run.correctionSets.value.length)
    )
      return;
    untracked(() => {
      // The table about the nodes is not recorded, so neither are the roles of its columns.
      const { source, read, settings } = run.job.nodes ? withNodes(run.job, undefined) : run.job;
      const [jobs, sheet] = [lastJobsOf(source), run.preview.dialect.sheet ?? ""];
      if (jobs.value[0]?.sheet === sheet && sameChoices(jobs.value[0], { read, settings })) return;
      jobs.value = [{ sheet, read, settings }, ...jobs.value.filter((job) => job.sheet !== sheet)];
    });
  });
}
