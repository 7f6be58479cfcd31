// The names of points, which are fetched from the worker when a view first needs them.

import { useEffect } from "preact/hooks";
import { formatInteger } from "../format";
import type { RowSummary } from "../worker/rowIndex";
import type { Run } from "./run";

export interface PointNames extends Omit<RowSummary, "text" | "nameEnds"> {
  /** The cell that names a point's row, or else "Row" with the row's number. */
  of(point: number): string;
}

export async function loadPointNames({ solver, data, pointNames }: Run): Promise<PointNames> {
  const known = pointNames.peek();
  if (known) return known;
  const { text, nameEnds, ...summary } = await solver.call((engine) => engine.problem.rowSummary());
  const of = (point: number): string =>
    text.slice(nameEnds[point - 1], nameEnds[point]) || `Row ${formatInteger(data.rows[point] + 1)}`;
  // Another call may have finished first. Its object stays, because views compare the names by identity.
  pointNames.value ??= { ...summary, of };
  return pointNames.value;
}

export function usePointNames(run: Run): PointNames | undefined {
  useEffect(() => {
    // The session reports a failed worker, so the view only lacks the names.
    loadPointNames(run).catch(() => undefined);
  }, [run.solver]);
  return run.pointNames.value;
}
