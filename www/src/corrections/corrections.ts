// The visitor's corrections to the clusters of a run, as a value. They are a list of steps, which is replayed on the
// solver's clusters, so undo and redo only change how many of the steps count.
import type { Structure } from "varsmooth";
import { UNLABELLED } from "../worker/unlabelled";

/**
 * One change by hand. Clusters are given by the numbers that they had just before it, and points in ascending order.
 * The names are the ones that the visitor saw, and serve only to describe the step.
 */
export type Step =
  /** The cluster's points that are in none of the `others` form its first part. `verdict` is on the cluster's rows. */
  | {
      kind: "split";
      cluster: number;
      others: Uint32Array[];
      name: string;
      verdict: Structure;
    }
  | { kind: "merge"; clusters: number[]; names: string[] }
  /** Without `to`, the points form a new cluster. */
  | { kind: "move"; points: Uint32Array; to?: number; name?: string };

export interface Corrections {
  steps: Step[];
  /** The number of steps that count. The others were undone, and can be redone. */
  done: number;
}

export const NO_CORRECTIONS: Corrections = { steps: [], done: 0 };

export const doneSteps = ({ steps, done }: Corrections): Step[] => steps.slice(0, done);

/** Adds a step. Whatever was undone can then no longer be redone. */
export const withStep = (corrections: Corrections, step: Step): Corrections => ({
  steps: [...doneSteps(corrections), step],
  done: corrections.done + 1,
});

export const undone = ({ steps, done }: Corrections): Corrections => ({ steps, done: Math.max(done - 1, 0) });

export const redone = ({ steps, done }: Corrections): Corrections => ({
  steps,
  done: Math.min(done + 1, steps.length),
});

export interface Cluster {
  /** A cluster keeps its colour index through all steps, so after a merge some indices are unused. */
  colour: number;
  size: number;
  /** The step that made this cluster. The solver's own clusters have none. */
  origin?: Step;
  /** Whether points were moved into or out of it since then. */
  hasMoves?: boolean;
  /** The colour indices of the clusters before the last step whose names it may take over, the largest first. */
  continues: number[];
}

export interface Partition {
  /** The colour index of each point, or `UNLABELLED`. */
  labels: Uint16Array;
  /** In the order of the clusters' numbers. */
  clusters: Cluster[];
}

/** The solver's clusters. `colourIndices` has the colour index of each cluster number. */
export function partitionOf({
  labels,
  colourIndices,
}: {
  labels: Uint16Array;
  colourIndices: number[];
}): Partition {
  return counted(
    labels,
    colourIndices.map((colour) => ({ colour, size: 0, continues: [] })),
  );
}

/** Sets the sizes of the clusters, and drops the clusters that have no point left. */
function counted(labels: Uint16Array, clusters: Cluster[]): Partition {
  const sizes = new Uint32Array(UNLABELLED + 1);
  for (const colour of labels) sizes[colour]++;
  return {
    labels,
    clusters: clusters.map((one) => ({ ...one, size: sizes[one.colour] })).filter(({ size }) => size > 0),
  };
}

/** The lowest `count` colour indices that are not `used`. */
export function freeColours(used: number[], count: number): number[] {
  const free: number[] = [];
  for (let colour = 0; free.length < count; colour++) if (!used.includes(colour)) free.push(colour);
  return free;
}

/** The partition after one more step. Throws if the step does not fit, which only a damaged file can cause. */
export function applyStep(before: Partition, step: Step): Partition {
  const labels = before.labels.slice();
  const clusters = before.clusters.map((one): Cluster => ({ ...one, continues: [one.colour] }));
  const used = clusters.map(({ colour }) => colour);
  const clusterAt = (number: number): Cluster => {
    if (clusters[number]) return clusters[number];
    throw new Error(`a correction refers to cluster ${number}, but there are only ${clusters.length}`);
  };
  const assign = (points: Uint32Array, colour: number): void => {
    if (points.some((point) => point >= labels.length))
      throw new Error(`a correction refers to point ${points.at(-1)}, but there are only ${labels.length}`);
    for (const point of points) if (labels[point] !== UNLABELLED) labels[point] = colour;
  };
  const made = (colour: number): Cluster => ({ colour, size: 0, origin: step, continues: [] });

  if (step.kind === "split") {
    const colours = [clusterAt(step.cluster).colour, ...freeColours(used, step.others.length)];
    for (const [part, points] of step.others.entries()) assign(points, colours[part + 1]);
    return counted(labels, clusters.toSpliced(step.cluster, 1, ...colours.map(made)));
  }
  if (step.kind === "merge") {
    // The merged cluster has the colour of the largest one, and the place of the first.
    const merged = step.clusters.map(clusterAt).sort((a, b) => b.size - a.size);
    const continues = merged.map(({ colour }) => colour);
    const first = Math.min(...step.clusters);
    const whole = { ...made(continues[0]), continues };
    return counted(
      labels.map((colour) => (continues.includes(colour) ? whole.colour : colour)),
      clusters.flatMap((one, number) => (number === first ? whole : merged.includes(one) ? [] : one)),
    );
  }
  const target = step.to === undefined ? made(freeColours(used, 1)[0]) : clusterAt(step.to);
  assign(step.points, target.colour);
  const sources = new Set(Array.from(step.points, (point) => before.labels[point]));
  for (const one of clusters) if (one === target || sources.has(one.colour)) one.hasMoves = true;
  return counted(labels, step.to === undefined ? [...clusters, target] : clusters);
}

export const applySteps = (solved: Partition, steps: Step[]): Partition => steps.reduce(applyStep, solved);

/** Whether a cluster is one of the solver's, with the same points. */
export const isUntouched = ({ origin, hasMoves }: Cluster): boolean => !origin && !hasMoves;

/** The cluster number of each point, as the library takes it. An unlabelled node gets 0. */
export function numbered({ labels, clusters }: Partition): Uint16Array {
  const numbers = new Uint16Array(UNLABELLED + 1);
  for (const [number, { colour }] of clusters.entries()) numbers[colour] = number;
  return labels.map((colour) => numbers[colour]);
}
