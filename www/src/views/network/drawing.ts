// Lays out networks, and keeps their layouts. A large one gets a worker of its own, so that the run does not wait for it.
import { type Signal, signal } from "@preact/signals";
import { mean } from "d3-array";
import { useEffect } from "preact/hooks";
import type { Drawing } from "varsmooth";
import { padded } from "../../chart/plot";
import { rangeOf } from "../../chart/range";
import { errorText } from "../../format";
import { type Job, sameTable } from "../../job/job";
import { waitUntil } from "../../state/frames";
import type { Run } from "../../state/run";
import { mainPlayer } from "../../state/session";
import { shownRun } from "../../state/signals";
import { Closed, Connection } from "../../worker/connection";
import type { Plane } from "../data/plane";

/** The layouts of this many tables are kept: the shown one, a pinned one and the two of a lesson. */
const MAX_KEPT = 4;

/** Up to this many edges, a layout takes about as long as starting a worker. */
const MAX_QUICK_EDGES = 2000;

export interface Network extends Pick<Drawing, "ends" | "weights"> {
  plane: Plane;
  /** The number of neighbours of each node. */
  degrees: Uint32Array;
  /** The nodes in order of falling degree. */
  byDegree: Uint32Array;
  meanWeight: number;
}

/** The state of a layout. With none of these fields, the visitor has stopped it. */
export interface LayoutState {
  /** The worker that is computing it. */
  solver?: Connection;
  /** Set while the run's own worker computes it, which cannot be stopped. */
  isQuick?: true;
  network?: Network;
  failure?: string;
}

interface Entry {
  job: Job;
  state: Signal<LayoutState>;
  /** The number of figures that show it. */
  users: number;
}

let entries: Entry[] = [];

export function networkOf({ positions, ends, weights }: Drawing): Network {
  const [xs, ys] = [0, 1].map((side) => positions.filter((_, index) => index % 2 === side));
  const [x, y] = [xs, ys].map((values): Plane["x"] => ({
    label: "",
    kind: "unmarked",
    domain: padded(rangeOf(values), 0.045),
  }));
  const degrees = new Uint32Array(xs.length);
  for (const node of ends) degrees[node]++;
  return {
    ends,
    weights,
    degrees,
    byDegree: degrees.map((_, node) => node).sort((a, b) => degrees[b] - degrees[a] || a - b),
    meanWeight: mean(weights) ?? 1,
    plane: { x, y, cloud: { xs, ys }, aspect: "units", isMap: false, compressed: 0 },
  };
}

/** Playback has gone on while the figure was empty. It starts again, so that the visitor sees the colours settle. */
function replayFromStart(job: Job): void {
  const shown = shownRun.peek()?.job;
  if (
    shown &&
    sameTable(shown, job) &&
    mainPlayer.playing.peek() &&
    Number.isFinite(mainPlayer.playhead.peek())
  )
    mainPlayer.replay();
}

async function layOut({ job, state }: Entry): Promise<void> {
  const solver = new Connection();
  state.value = { solver };
  try {
    await solver.read(job);
    state.value = { network: networkOf(await solver.call((engine) => engine.drawing(job.settings.input))) };
    replayFromStart(job);
  } catch (error) {
    state.value = error instanceof Closed ? {} : { failure: errorText(error) };
  } finally {
    solver.close();
  }
}

/** Uses the run's own worker. If that ends first, as it does when the visitor changes k, a new one takes over. */
async function layOutQuickly(entry: Entry, solver: Connection): Promise<void> {
  entry.state.value = { isQuick: true };
  try {
    const drawing = await solver.call((engine) => engine.drawing(entry.job.settings.input));
    entry.state.value = { network: networkOf(drawing) };
  } catch {
    await layOut(entry);
  }
}

function drop(isUnwanted: (entry: Entry, age: number) => boolean): void {
  const dropped = entries.filter((entry, age) => !entry.users && isUnwanted(entry, age));
  for (const { state } of dropped) state.peek().solver?.close();
  entries = entries.filter((entry) => !dropped.includes(entry));
}

/** Ends the layouts that nobody waits for. That of the shown table goes on while another tab of the page is open. */
function dropUnfinished(): void {
  const shown = shownRun.peek()?.job;
  drop(({ job, state }) => !state.peek().network && !(shown && sameTable(shown, job)));
}

/** A layout depends on the table alone, so runs with another k or τ share it. */
function entryFor({ job, solver, setup }: Run): Entry {
  const known = entries.find((entry) => sameTable(entry.job, job));
  if (known) return known;
  drop((_, age) => age >= MAX_KEPT - 1);
  const entry: Entry = { job, state: signal({}), users: 0 };
  entries.unshift(entry);
  if (setup.graph.edges + setup.rows - setup.solvedRows <= MAX_QUICK_EDGES) layOutQuickly(entry, solver);
  else layOut(entry);
  return entry;
}

export function useLayout(run: Run): LayoutState {
  const entry = entryFor(run);
  useEffect(() => {
    entry.users++;
    return () => {
      entry.users--;
      dropUnfinished();
    };
  }, [entry]);
  return entry.state.value;
}

export const restartLayout = (run: Run): Promise<void> => layOut(entryFor(run));

/** Waits for the layout of a run's network. Resolves to undefined if it was stopped or has failed. */
export async function loadNetwork(run: Run): Promise<Network | undefined> {
  const { state } = entryFor(run);
  return (await waitUntil(() => (state.value.solver || state.value.isQuick ? undefined : state.value)))
    .network;
}
