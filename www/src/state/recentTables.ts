// The tables that were shown earlier, so that a stray click or paste loses none of them.
import { signal } from "@preact/signals";
import type { Job } from "../job/job";

const MAX_RECENT = 8;

/** The visitor's own tables, the latest first, each with its last settings. */
export const ownJobs = signal<Job[]>([]);

/**
 * The job that the "Back to…" button restores. It is set when an own table or a lesson replaces a table, or an own
 * table is replaced.
 */
export const displacedJob = signal<Job>();

/** Records that the job `next` has replaced the job `before`. */
export function recordShownJob(before: Job | undefined, next: Job, fromLesson: boolean): void {
  if (next.source.kind === "own") {
    ownJobs.value = [next, ...ownJobs.value.filter(({ source }) => source !== next.source)].slice(
      0,
      MAX_RECENT,
    );
  }
  if (!before || before.source === next.source) return;
  const offersWayBack = fromLesson || [before, next].some(({ source }) => source.kind === "own");
  // Sources are compared by name here, because each move of a shape's slider makes a new source.
  if (offersWayBack || before.source.name !== next.source.name)
    displacedJob.value = offersWayBack ? before : undefined;
}
