// Getting runs and frames from a worker, for both the visitor's session and the lessons.

import { effect } from "@preact/signals";
import type { Evidence } from "varsmooth";
import type { Job } from "../job/job";
import type { Connection } from "../worker/connection";
import type { FrameRequest, Preview } from "../worker/protocol";
import { type FinalSnapshot, newOutcome, newRun, type Run, type Snapshot } from "./run";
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

/** Fetches a frame. `known` is what the page already has of the run: a snapshot, or just the run at first. */
export async function fetchFrame(
  known: Pick<Snapshot, "run"> & Partial<Snapshot>,
  request: FrameRequest,
): Promise<Snapshot> {
  const { run, trace = [], outcome, earlierOutcome } = known;
  const { entries, ...reply } = await run.solver.call((engine) => engine.run.advance(request, trace.length));
  return {
    ...reply,
    run,
    request,
    outcome,
    earlierOutcome,
    trace: entries.length ? trace.concat(entries) : trace,
  };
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
