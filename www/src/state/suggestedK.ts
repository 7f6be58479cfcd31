// With k left open, the library may choose k and the graph together, and the same k given as a number may then get
// another graph. So a choice of the suggested k is turned back into an open k, which gives the suggested run.
import { builtInJob, type Job, sameProblem, withSettings } from "../job/job";

interface Suggestion {
  /** The job with k left open. */
  job: Job;
  k: number;
}

/** The suggestions that are known for each table. */
const suggestions = new WeakMap<Job["source"], Suggestion[]>();

export const withOpenK = (job: Job): Job => withSettings(job, { k: undefined });

function suggestedK(job: Job): number | undefined {
  return suggestions.get(job.source)?.find((known) => sameProblem(known.job, withOpenK(job)))?.k;
}

/** Records that the library suggests `k` for the job's table and settings. */
export function recordSuggestedK(job: Job, k: number | undefined): void {
  if (k === undefined || suggestedK(job) !== undefined) return;
  const { source, settings } = job;
  // A sample opens with its own k given. Unless k has been left open since, going back to that k gives that first run.
  if (source.kind !== "own" && settings.k !== undefined && builtInJob(source.name).settings.k === k) return;
  suggestions.set(source, [...(suggestions.get(source) ?? []), { job: withOpenK(job), k }]);
}

/** The job with `k` clusters. It is `job` itself if that has `k` already, whether given or suggested. */
export function withK(job: Job, k: number | undefined): Job {
  const wanted = k === suggestedK(job) ? undefined : k;
  return k === job.settings.k || wanted === job.settings.k ? job : withSettings(job, { k: wanted });
}
