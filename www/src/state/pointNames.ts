// What each point is called.
import { whole } from "../format";
import { type Job, sameTable } from "../job/job";
import type { Roster } from "../worker/rowIndex";
import type { Run } from "./signals";
import { useAnswer } from "./useAnswer";

export interface PointNames extends Omit<Roster, "text" | "ends"> {
  /** The cell that names a point's row, or else the row's number. */
  of(point: number): string;
}

/** A change of k brings a new worker, but the same names. */
let latest: { job: Job; names: PointNames } | undefined;

const known = ({ job }: Run): PointNames | undefined =>
  latest && sameTable(latest.job, job) ? latest.names : undefined;

export async function pointNames(run: Run): Promise<PointNames> {
  const { solver, job, data } = run;
  const already = known(run);
  if (already) return already;
  const { text, ends, ...roster } = await solver.call((engine) => engine.roster());
  const of = (point: number): string =>
    text.slice(ends[point - 1], ends[point]) || `Row ${whole(data.rows[point] + 1)}`;
  latest = { job, names: known(run) ?? { ...roster, of } };
  return latest.names;
}

export const usePointNames = (run: Run): PointNames | undefined =>
  useAnswer(run.solver, true, () => pointNames(run)) ?? known(run);
