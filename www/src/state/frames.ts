// What the visitor's session and a lesson's scene both need to get frames from a worker.
import { effect } from "@preact/signals";
import type { Job } from "../job/job";
import type { Connection } from "../worker/connection";
import type { Ask, Preview } from "../worker/engine";
import type { Run, Snapshot } from "./signals";

let runs = 0;

export const nextRunId = (): number => ++runs;

/** The first run on a table that the worker has read. */
export async function firstRun(solver: Connection, job: Job, preview: Preview): Promise<Run> {
  const started = await solver.call((engine) => engine.start(job.settings));
  return { id: nextRunId(), job, solver, preview, ...started };
}

export async function fetchFrame(of: Run, ask: Ask, known: Snapshot["trace"]): Promise<Snapshot> {
  const { entries, ...moment } = await of.solver.call((engine) => engine.advance(ask, known.length));
  return { ...moment, run: of, ask, trace: entries.length ? known.concat(entries) : known };
}

/** Resolves as soon as `check`, which reads signals, gives something. */
export function until<T>(check: () => T | undefined): Promise<T> {
  return new Promise((resolve) => {
    effect(function (): void {
      const found = check();
      if (found === undefined) return;
      this.dispose();
      resolve(found);
    });
  });
}
