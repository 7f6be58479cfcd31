// Which rows the members' table lists, and in what order.

import type { PointNames } from "../../state/pointNames";
import { finished } from "../../state/run";
import { listing, selected } from "../../state/selection";
import type { Snapshot } from "../../state/signals";
import { clusterNumber } from "../../views/data/RowCard";
import type { Query } from "../../worker/rowIndex";
import { useLatest } from "./useLatest";

export interface Listed {
  /** Of the table that these points are of. */
  names?: PointNames;
  order: Uint32Array;
  /** Those that the search fits best. */
  best: Uint32Array;
  /** Whether a search or a choice of cluster has narrowed the list. */
  isFiltered: boolean;
}

function keysOf(snapshot: Snapshot, by: unknown): Float64Array | undefined {
  if (by === "confidence") return new Float64Array(finished(snapshot)?.confidence ?? []);
  if (by !== "cluster") return undefined;
  const numbers = Array.from({ length: snapshot.run.setup.k }, (_, label) => clusterNumber(snapshot, label));
  return new Float64Array(snapshot.frame.labels).map((label) => numbers[label]);
}

/** The cluster that the list is limited to. */
export function listedCluster({ run }: Snapshot): number | undefined {
  const { cluster } = listing.value;
  return cluster?.of === run.data ? cluster.label : undefined;
}

export function useListed(snapshot: Snapshot, names?: PointNames): ReturnType<typeof useLatest<Listed>> {
  const { run, frame } = snapshot;
  const { text, onlySelected, sort } = listing.value;
  const cluster = listedCluster(snapshot);
  const chosen = onlySelected ? selected.value : undefined;
  const followsRun = cluster !== undefined || sort?.by === "cluster" || sort?.by === "confidence";
  const ask = async (): Promise<Listed> => {
    const all = chosen ?? run.data.rows.map((_, point) => point);
    const among = cluster === undefined ? all : all.filter((point) => frame.labels[point] === cluster);
    const isFiltered = cluster !== undefined || text.trim() !== "";
    if (!sort && !text.trim()) return { names, order: among, best: among, isFiltered };
    const query: Query = { text, among, sort: sort && { ...sort, keys: keysOf(snapshot, sort.by) } };
    const arranged = await run.solver.call((engine) => engine.arrange(query));
    return { names, ...arranged, isFiltered };
  };
  const inputs = [names, run.solver, text, cluster, chosen, sort];
  const { answer, settled } = useLatest(ask, [
    ...inputs,
    followsRun && frame,
    followsRun && finished(snapshot)?.confidence,
  ]);
  return { answer: names && answer?.names === names ? answer : undefined, settled };
}
