// What the page knows. The session writes it, and the views read it.
import { computed, signal } from "@preact/signals";
import type { Report, Setup, TraceEntry } from "varsmooth";
import { builtInJob, type Job } from "../job/job";
import type { Connection } from "../worker/connection";
import type { Ask, Dataset, Moment, Preview } from "../worker/engine";

export interface Run {
  /** Rises with every run. */
  id: number;
  job: Job;
  solver: Connection;
  preview: Preview;
  data: Dataset;
  setup: Setup;
}

/** One frame with all that belongs to it, so that no view can mix two runs. */
export interface Snapshot extends Omit<Moment, "entries"> {
  run: Run;
  ask: Ask;
  trace: TraceEntry[];
}

export interface Outcome {
  run: Run;
  report: Report;
  /** The last frame's. */
  labels: Uint16Array;
  /** For each of the report's clusters, its number in frames. */
  colours: number[];
  /** Set where a saved run's clusters are not those that solving gives. */
  remark?: string;
}

export const FIRST_JOB = builtInJob("seeds");

/** What the visitor has asked for. It falls back to the job on show when it is refused. */
export const job = signal(FIRST_JOB);
export const shown = signal<Snapshot>();
export const run = computed(() => shown.value?.run);

/** Of the latest finished run on this graph. It stays during the next run, so that the page holds still. */
export const outcome = signal<Outcome>();

/** The finished run that the visitor has tuned away from. */
export const ghost = signal<Outcome>();

/** That run, if this one shares its graph and its start, and so can be set beside it. */
export function ghostOf({ solver, setup, id }: Run): Outcome | undefined {
  const before = ghost.value?.run;
  return before?.solver === solver && before.setup.start === setup.start && before.id < id
    ? ghost.value
    : undefined;
}

/** A table that could not be used, kept so that the visitor can change how it is read. */
export const refused = signal<{ job: Job; preview?: Preview }>();

/** The worker that has kept the visitor waiting for a noticeable time. */
export const slow = signal<Connection>();
export const message = signal<string>();
/** Something to know about the run on show, which is no failure. */
export const remark = signal<string>();

/** The side at which a view wants UUᵀ; 0 while none does. */
export const blocksWanted = signal(0);

/** The point that is lit in every view. */
export const hovered = signal<number>();
