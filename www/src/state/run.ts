// A run as a value. Everything that a view shows about a run is reached from the snapshot that the view is given,
// so a pinned run, a lesson's runs and the visitor's run cannot affect each other.

import type { Signal } from "@preact/signals";
import { computed, type ReadonlySignal, signal } from "@preact/signals";
import type { Setup, TraceEntry } from "varsmooth";
import { type CorrectionSet, correctionSetsOf, solvedOf } from "../corrections/correctionSets";
import type { Cluster, Corrections } from "../corrections/corrections";
import { fileName, type Job } from "../job/job";
import type { Connection } from "../worker/connection";
import type { DataSummary, FrameReply, FrameRequest, Preview, RunResult } from "../worker/protocol";
import { chooseNames, type TypedName, typedNamesOf } from "./clusterNames";
import type { PointNames } from "./pointNames";

export interface Run {
  /** A later run has a larger id. */
  readonly id: number;
  readonly job: Job;
  readonly solver: Connection;
  readonly preview: Preview;
  readonly data: DataSummary;
  readonly setup: Setup;
  /** The cluster names that the visitor has typed for this run's table. All runs on that table share the signal. */
  readonly typedNames: Signal<TypedName[]>;
  /** The corrections that the visitor has made on this run's table. All runs on that table share the signal. */
  readonly correctionSets: Signal<CorrectionSet[]>;
  /** The name of each point, once a view has asked the worker for the names. */
  readonly pointNames: Signal<PointNames | undefined>;
  /** The finished run from which the visitor tuned to this one, if both have the same graph and the same start. */
  readonly previous?: { labels: Uint16Array; trace: TraceEntry[] };
}

/** A finished run. */
export interface Outcome extends RunResult {
  readonly run: Run;
  /** The name of each cluster, typed or else automatic, by colour index. */
  readonly names: ReadonlySignal<string[]>;
  /** Present if the visitor has changed the clusters. The report and the labels are then the corrected ones. */
  readonly corrected?: {
    /** The outcome with the solver's own clusters. */
    solved: Outcome;
    corrections: Corrections;
    /** By cluster number. */
    clusters: Cluster[];
  };
}

/** One frame of a run, with the run's history so far. */
export interface Snapshot extends Omit<FrameReply, "entries"> {
  readonly run: Run;
  readonly request: FrameRequest;
  readonly trace: TraceEntry[];
  /** The result of this run, once the solver has stopped. The frame may be an earlier one. */
  readonly outcome?: Outcome;
  /** Until then, the latest result on the same graph. Tables keep showing it, so that the layout does not jump. */
  readonly earlierOutcome?: Outcome;
}

/** The last frame of a finished run. */
export type FinalSnapshot = Snapshot & { outcome: Outcome };

let lastRunId = 0;

/** The first run on a graph. */
export function newRun(parts: Pick<Run, "job" | "solver" | "preview" | "data" | "setup">): Run {
  return {
    ...parts,
    id: ++lastRunId,
    typedNames: typedNamesOf(parts),
    correctionSets: correctionSetsOf(parts),
    pointNames: signal(),
  };
}

/** Another run on the graph of `base`. It is compared with `baseline` if the two can be compared. */
export function tunedRun(base: Run, job: Job, setup: Setup, baseline?: Outcome): Run {
  const isComparable = baseline?.run.solver === base.solver && baseline.run.setup.start === setup.start;
  // Only two arrays are kept. A reference to the outcome would keep every earlier run in memory.
  const previous = isComparable
    ? { labels: solvedOf(baseline).labels, trace: baseline.report.trace }
    : undefined;
  return { ...base, id: ++lastRunId, job, setup, previous };
}

export const newOutcome = (run: Run, result: RunResult, corrected?: Outcome["corrected"]): Outcome => ({
  ...result,
  run,
  corrected,
  names: computed(() => chooseNames({ ...result, run, corrected })),
});

/** The sheet in use, if the file has several. */
export const sheetOf = ({ preview }: Pick<Run, "preview">): string | undefined =>
  preview.sheets.length > 1 ? (preview.dialect.sheet ?? undefined) : undefined;

/** The name of a run's file, with its sheet. */
export const tableName = (run: Run): string =>
  fileName(run.job.source) + (sheetOf(run) === undefined ? "" : ` (${sheetOf(run)})`);

export const latestOutcomeOf = (snapshot: Snapshot): Outcome | undefined =>
  snapshot.outcome ?? snapshot.earlierOutcome;

/** The outcome that has the clusters of the shown frame. Only the last frame shows the visitor's corrections. */
export const outcomeOfFrame = ({ outcome, frame, trace }: Snapshot): Outcome | undefined =>
  outcome && frame.n !== trace.length - 1 ? solvedOf(outcome) : outcome;

/** The colour indices of the shown frame's clusters, in the order of their numbers. */
export const coloursOf = (snapshot: Snapshot): number[] =>
  outcomeOfFrame(snapshot)?.colourIndices ?? [...Array(snapshot.run.setup.k).keys()];

/** The number that a cluster has in the downloaded labels. Until the run has finished, its colour index stands in. */
export function clusterNumber(snapshot: Snapshot, colourIndex: number): number {
  const number = outcomeOfFrame(snapshot)?.colourIndices.indexOf(colourIndex) ?? -1;
  return number < 0 ? colourIndex : number;
}

export interface FinalClusters {
  /** The confidence of each point. */
  confidence: number[];
  /** The name of each cluster, by colour index. */
  names: string[];
  /** The number of each cluster, by colour index. */
  numbers: number[];
}

/** What is known about the clusters of the last frame. Any other frame gives undefined. */
export function finalClusters({ outcome, frame, trace }: Snapshot): FinalClusters | undefined {
  if (!outcome || frame.n !== trace.length - 1) return undefined;
  const names = outcome.names.value;
  return {
    confidence: outcome.report.confidence,
    names,
    numbers: names.map((_, colourIndex) => outcome.colourIndices.indexOf(colourIndex)),
  };
}

export interface MovedPoints {
  previousLabels: Uint16Array;
  count: number;
  /** True if `previousLabels` are those of the previous run, and false if they are the plain spectral clusters. */
  sinceTuning: boolean;
}

/**
 * The points that the solver has moved to another cluster. While U is still mostly random the count means nothing, so
 * there is none. Nor is there one once the visitor has changed the clusters.
 */
export function movedPoints(snapshot: Snapshot): MovedPoints | undefined {
  const { run, frame, trace, plainLabels } = snapshot;
  if (outcomeOfFrame(snapshot)?.corrected) return undefined;
  if (trace[frame.n].phase === "graph" || run.setup.start === "cold") return undefined;
  if (!run.previous) return { previousLabels: plainLabels, count: frame.moved, sinceTuning: false };
  const previousLabels = run.previous.labels;
  let count = 0;
  for (let point = 0; point < previousLabels.length; point++)
    if (previousLabels[point] !== frame.labels[point]) count++;
  return { previousLabels, count, sinceTuning: true };
}
