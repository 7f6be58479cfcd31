// Computes the neighbour map in a separate worker, so that the run's worker stays responsive.

import { effect, untracked } from "@preact/signals";
import { errorText } from "../../format";
import { display, neighbourMap } from "../../state/display";
import type { Run } from "../../state/run";
import { shownRun } from "../../state/signals";
import { Closed, Connection } from "../../worker/connection";

/** A projection is poor if its two components explain less than this share of the variance. */
const MIN_EXPLAINED_SHARE = 0.5;
/** The range of rows for which the map is computed automatically. It adds nothing for fewer, and is slow for more. */
const AUTO_MAP_ROWS = [30, 5000];

export const explainedShare = ({ data }: Run): number =>
  data.projection.explained[0] + data.projection.explained[1];

/** A graph's projection always counts as poor, because its eigenvectors put a whole cluster on one spot. */
export function projectionIsPoor(run: Run): boolean {
  const { features } = run.data;
  const hasOwnAxes = [display.value.x, display.value.y].some((name) => features.includes(name));
  return (
    !hasOwnAxes &&
    (features.length === 0 || (features.length > 2 && explainedShare(run) < MIN_EXPLAINED_SHARE))
  );
}

/** Whether to show the map: as the visitor chose, or else if it is quick to compute and the projection is poor. */
export function wantsMap(run: Run): boolean {
  const { rows } = run.setup;
  return display.value.map ?? (projectionIsPoor(run) && rows >= AUTO_MAP_ROWS[0] && rows <= AUTO_MAP_ROWS[1]);
}

async function computeInWorker({ data, job }: Run, solver: Connection): Promise<void> {
  const stopWatching = effect(() => {
    if (shownRun.value?.data !== data || display.value.map === false) untracked(() => solver.close());
  });
  const settle = (result?: { points: Float32Array } | { failure: string }): void => {
    if (neighbourMap.peek()?.solver === solver) neighbourMap.value = result && { data, ...result };
  };
  try {
    await solver.read(job);
    await solver.call((engine) => engine.start({ ...job.settings, start: "spectral" }));
    settle({ points: await solver.call((engine) => engine.problem.neighbourMap()) });
  } catch (error) {
    settle(error instanceof Closed ? undefined : { failure: errorText(error) });
  } finally {
    stopWatching();
    solver.close();
  }
}

let working: Promise<void> | undefined;

/**
 * Computes the map of a run's graph, unless that is done or under way. Resolves to undefined on a cancel or failure.
 */
export async function computeNeighbourMap(run: Run): Promise<Float32Array | undefined> {
  const known = neighbourMap.peek();
  if (known?.data !== run.data || known.failure) {
    const solver = new Connection();
    neighbourMap.value = { data: run.data, solver };
    working = computeInWorker(run, solver);
  }
  await working;
  const made = neighbourMap.peek();
  return made?.data === run.data ? made.points : undefined;
}
