// The state of the visitor's session. `session.ts` writes these signals, and the controls read them.

import { computed, signal } from "@preact/signals";
import type { Job } from "../job/job";
import { OPENING_JOB } from "../job/opening";
import type { Connection } from "../worker/connection";
import type { Preview } from "../worker/protocol";
import type { Run, Snapshot } from "./run";
import { latestOutcomeOf } from "./run";

export const FIRST_JOB = OPENING_JOB;

/** The job that the visitor has asked for. If the job is rejected, this goes back to the job of the shown run. */
export const requestedJob = signal(FIRST_JOB);
export const shownSnapshot = signal<Snapshot>();
export const shownRun = computed(() => shownSnapshot.value?.run);

/** The result of the latest finished run on the shown graph. Views use the outcome in their own snapshot instead. */
export const latestOutcome = computed(() => shownSnapshot.value && latestOutcomeOf(shownSnapshot.value));

export interface RefusedTable {
  job: Job;
  /** Present if the table could at least be read. */
  preview?: Preview;
  /** The sheets of its file, or the tables of its archive, as far as they are known. */
  sheets: string[];
}

/** A table that could not be used. It is kept so that the visitor can change how it is read. */
export const refusedTable = signal<RefusedTable>();
/** The last pasted text that could not be used, and why. It is kept so that the visitor can correct it. */
export const refusedPaste = signal<{ text: Blob; reason: string }>();

/** A new table that has been read, and has no frame yet. The worker's first look at it stands in for the shown run. */
export const arrivingTable = signal<Pick<Run, "job" | "preview" | "solver">>();

/** The worker whose progress is shown, because it has kept the visitor waiting. */
export const slowWorker = signal<Connection>();
export const errorMessage = signal<string>();
/** A message about the shown run that is not an error. */
export const remark = signal<string>();

/** The side in pixels at which a view draws UUᵀ, or 0 while no view draws it. */
export const requestedBlocksSize = signal(0);

/** The point that is highlighted in every view. */
export const hoveredPoint = signal<number>();
