// Getting runs and frames from a worker, for both the visitor's session and the lessons.

import { effect } from "@preact/signals";
import type { Evidence } from "varsmooth";
import type { Job } from "../job/job";
import type { Connection } from "../worker/connection";
import type { FrameReply, FrameRequest, Preview } from "../worker/protocol";
import {
  type FinalSnapshot,
  newOutcome,
  newRun,
  type Outcome,
  type Run,
  type Snapshot,
  tunedRun,
} from "./run";
import { recordSuggestedK } from "./suggestedK";

/** Begins the first run on a table that the worker has read. */
export async function firstRun(
  solver: Connection,
  job: Job,
  preview: Preview,
  withFirstLook = false,
): Promise<Run> {
  const started = await solver.call((engine) => engine.start(job.settings, withFirstLook));
  if (job.settings.k === undefined) recordSuggestedK(job, started.setup.k);
  return newRun({ job, solver, preview, ...started });
}

/** What the page already has of a run: a snapshot, or just the run at first. */
type Known = Pick<Snapshot, "run"> & Partial<Snapshot>;

function snapshotOf(known: Known, request: FrameRequest, { entries, ...reply }: FrameReply): Snapshot {
  const { run, trace = [], outcome, earlierOutcome } = known;
  return {
    ...reply,
    run,
    request,
    outcome,
    earlierOutcome,
    trace: entries.length ? trace.concat(entries) : trace,
  };
}

export async function fetchFrame(known: Known, request: FrameRequest): Promise<Snapshot> {
  const reply = await known.run.solver.call((engine) =>
    engine.run.advance(request, known.trace?.length ?? 0),
  );
  return snapshotOf(known, request, reply);
}

/** The first frame on a new graph. It resolves in a task of its own, since both receiving and showing it can be slow. */
export async function fetchFirstFrame(run: Run, request: FrameRequest): Promise<Snapshot> {
  const first = await fetchFrame({ run }, request);
  return run.solver.call(() => new Promise((resolve) => setTimeout(resolve, 0, first)));
}

/**
 * Begins a run of `job` on the graph of `base`, and fetches its first frame. Both requests are sent at once, so that the
 * worker does not wait for the page in between. The run is compared with `baseline`.
 */
export async function fetchTunedFrame(
  base: Run,
  job: Job,
  request: FrameRequest,
  { baseline, earlierOutcome }: Partial<Record<"baseline" | "earlierOutcome", Outcome>>,
): Promise<Snapshot> {
  const [setup, reply] = await base.solver.call((engine) =>
    Promise.all([engine.problem.restart(job.settings), engine.run.advance(request, 0)]),
  );
  return snapshotOf({ run: tunedRun(base, job, setup, baseline), earlierOutcome }, request, reply);
}

/** Adds the result to a snapshot of a run that has stopped. */
export async function fetchOutcome(snapshot: Snapshot): Promise<FinalSnapshot> {
  const { run } = snapshot;
  const result = await run.solver.call((engine) => engine.run.result());
  return { ...snapshot, outcome: newOutcome(run, result), earlierOutcome: undefined };
}

/** Fetches the score of each k for a run's table. */
export async function fetchEvidence({ solver, job }: Run): Promise<Evidence> {
  const evidence = await solver.call((engine) => engine.problem.suggest());
  recordSuggestedK(job, evidence.suggestions[0]?.k);
  return evidence;
}

/** Resolves as soon as `check` returns anything but undefined. It runs again whenever a signal that it reads changes. */
export function waitUntil<T>(check: () => T | undefined): Promise<T> {
  return new Promise((resolve) => {
    effect(function (): void {
      const found = check();
      if (found === undefined) return;
      this.dispose();
      resolve(found);
    });
  });
}
