// Which rows the members table lists, and in what order.

import type { PointNames } from "../../state/pointNames";
import type { Snapshot } from "../../state/run";
import { coloursOf, finalClusters } from "../../state/run";
import { listing, selected } from "../../state/selection";
import type { Query } from "../../worker/rowIndex";
import { UNLABELLED } from "../../worker/unlabelled";
import { useLatest } from "./useLatest";

export interface Listed {
  /** The names of the table that the listed points belong to. */
  names?: PointNames;
  order: Uint32Array;
  /** The points that match the search best. */
  best: Uint32Array;
  /** Whether a search or a choice of cluster has narrowed the list. */
  isFiltered: boolean;
}

function keysOf(snapshot: Snapshot, by: unknown): Float64Array | undefined {
  if (by === "confidence") return new Float64Array(finalClusters(snapshot)?.confidence ?? []);
  if (by !== "cluster") return undefined;
  const numbers: number[] = [];
  for (const [number, colour] of coloursOf(snapshot).entries()) numbers[colour] = number;
  return new Float64Array(snapshot.frame.labels).map((label) => numbers[label]);
}

/** The colour index of the cluster that the list is filtered to, or "outliers", or else undefined. */
export function listedCluster(snapshot: Snapshot): number | "outliers" | undefined {
  const { cluster } = listing.value;
  if (cluster?.of !== snapshot.run.data) return undefined;
  const { label } = cluster;
  // A correction may have removed the cluster.
  return label === "outliers" || label === UNLABELLED || coloursOf(snapshot).includes(label)
    ? label
    : undefined;
}

export function useListed(snapshot: Snapshot, names?: PointNames): ReturnType<typeof useLatest<Listed>> {
  const { run, frame } = snapshot;
  const { text, onlySelected, sort } = listing.value;
  const cluster = listedCluster(snapshot);
  const chosen = onlySelected ? selected.value : undefined;
  const followsRun = typeof cluster === "number" || sort?.by === "cluster" || sort?.by === "confidence";
  const ask = async (): Promise<Listed> => {
    const all = chosen ?? run.data.rows.map((_, point) => point);
    const outliers = new Set(run.data.outliers);
    const isListed = (point: number): boolean =>
      cluster === "outliers" ? outliers.has(point) : frame.labels[point] === cluster;
    const candidates = cluster === undefined ? all : all.filter(isListed);
    const isFiltered = cluster !== undefined || text.trim() !== "";
    if (!sort && !text.trim()) return { names, order: candidates, best: candidates, isFiltered };
    const query: Query = { text, candidates, sort: sort && { ...sort, keys: keysOf(snapshot, sort.by) } };
    const arranged = await run.solver.call((engine) => engine.problem.query(query));
    return { names, ...arranged, isFiltered };
  };
  const inputs = [names, run.solver, text, cluster, chosen, sort];
  const { answer, settled } = useLatest(ask, [
    ...inputs,
    followsRun && frame,
    followsRun && finalClusters(snapshot)?.confidence,
  ]);
  return { answer: names && answer?.names === names ? answer : undefined, settled };
}
