// The tables that were shown earlier, so that a stray click or paste loses none of them.
import { signal } from "@preact/signals";
import { tableId } from "../job/identity";
import { type Job, PASTED_NAME, type Source } from "../job/job";
import { refusedPaste } from "./signals";

const MAX_RECENT = 8;

/** The visitor's own tables, the latest first, each with its last settings. */
export const ownJobs = signal<Job[]>([]);

export const ownJobOf = (table: string): Job | undefined =>
  ownJobs.value.find(({ source }) => tableId(source) === table);

/**
 * The job that the "Back to…" button restores. It is set when an own table or a lesson replaces a table, or an own
 * table is replaced.
 */
export const displacedJob = signal<Job>();

/** The jobs that the visitor has taken from a lesson. */
export const lessonJobs = new WeakSet<Job>();
/** The table of the latest of those jobs, while it is on show. */
let lessonSource: Source | undefined;

/** Records that the job `next` has replaced the job `before`. */
export function recordShownJob(before: Job | undefined, next: Job, fromLesson: boolean): void {
  const id = tableId(next.source);
  if (next.source.kind === "own") {
    const others = ownJobs.value.filter(({ source }) => tableId(source) !== id);
    ownJobs.value = [next, ...others].slice(0, MAX_RECENT);
    if (next.source.name === PASTED_NAME && before?.source !== next.source) refusedPaste.value = undefined;
  }
  const followsLesson = before !== undefined && before.source === lessonSource;
  if (fromLesson) {
    lessonJobs.add(next);
    lessonSource = next.source;
    // From one lesson's run to the next, the way back still leads to the visitor's own run.
    if (!followsLesson || !displacedJob.value) displacedJob.value = before;
    return;
  }
  if (!before || before.source === next.source) return;
  const involvesOwn = [before, next].some(({ source }) => source.kind === "own");
  if (involvesOwn) {
    if (tableId(before.source) !== id) displacedJob.value = before;
    // Sources are compared by name here, because each move of a shape's slider makes a new source.
  } else if (before.source.name !== next.source.name || next === displacedJob.value)
    displacedJob.value = undefined;
  else if (followsLesson) lessonSource = next.source;
}
