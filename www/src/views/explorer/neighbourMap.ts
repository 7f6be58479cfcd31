// The neighbour map. It gets a worker of its own, so that the run's one goes on answering meanwhile.
import { effect, untracked } from "@preact/signals";
import { reason } from "../../format";
import { look, neighbourMap } from "../../state/display";
import { type Run, run as shownRun } from "../../state/signals";
import { Closed, Connection } from "../../worker/connection";

/** Two components that hold less of the spread than this show little. */
const LITTLE = 0.5;
/** A map says nothing new of fewer rows than the first, and takes too long to be made unasked above the second. */
const UNASKED_ROWS = [30, 5000];

export const shareShown = ({ data }: Run): number =>
  data.projection.explained[0] + data.projection.explained[1];

/** A graph's eigenvectors put a whole cluster on one spot, whatever their share. */
export function showsLittle(run: Run): boolean {
  const { features } = run.data;
  const hasOwnAxes = [look.value.x, look.value.y].some((name) => features.includes(name));
  return !hasOwnAxes && (features.length === 0 || (features.length > 2 && shareShown(run) < LITTLE));
}

/** Whether the map is wanted: by the visitor, or else because it is quick and the components show little. */
export function wantsMap(run: Run): boolean {
  const { rows } = run.setup;
  return look.value.map ?? (showsLittle(run) && rows >= UNASKED_ROWS[0] && rows <= UNASKED_ROWS[1]);
}

async function work({ data, job }: Run, solver: Connection): Promise<void> {
  const stopWatching = effect(() => {
    if (shownRun.value?.data !== data || look.value.map === false) untracked(() => solver.close());
  });
  const settle = (result?: { points: Float32Array } | { failure: string }): void => {
    if (neighbourMap.peek()?.solver === solver) neighbourMap.value = result && { data, ...result };
  };
  try {
    await solver.read(job);
    await solver.call((engine) => engine.start({ ...job.settings, start: "spectral" }));
    settle({ points: await solver.call((engine) => engine.neighbourMap()) });
  } catch (error) {
    settle(error instanceof Closed ? undefined : { failure: reason(error) });
  } finally {
    stopWatching();
    solver.close();
  }
}

let working: Promise<void> | undefined;

/** Lays out the map of a run's graph, unless that is done or under way. Gives nothing if it is given up or fails. */
export async function layOut(run: Run): Promise<Float32Array | undefined> {
  const known = neighbourMap.peek();
  if (known?.data !== run.data || known.failure) {
    const solver = new Connection();
    neighbourMap.value = { data: run.data, solver };
    working = work(run, solver);
  }
  await working;
  const made = neighbourMap.peek();
  return made?.data === run.data ? made.points : undefined;
}
