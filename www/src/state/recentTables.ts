// The tables that were on show before, so that none is lost to a slip.
import { signal } from "@preact/signals";
import type { Job } from "../job/job";

const MOST_KEPT = 8;

/** The visitor's own tables, the latest first, each as it was last set. */
export const ownJobs = signal<Job[]>([]);

/** What was on show before the present table, where losing it would cost something. */
export const displaced = signal<Job>();

/** Notes that `next` has come on show after `before`. */
export function remember(before: Job | undefined, next: Job, fromLesson: boolean): void {
  if (next.source.kind === "own") {
    ownJobs.value = [next, ...ownJobs.value.filter(({ source }) => source !== next.source)].slice(
      0,
      MOST_KEPT,
    );
  }
  if (!before || before.source === next.source) return;
  const precious = fromLesson || [before, next].some(({ source }) => source.kind === "own");
  // A shape's own sliders give it a new source with every move.
  if (precious || before.source.name !== next.source.name) displaced.value = precious ? before : undefined;
}
