// Runs the worker's engine inside the test's own process, on the npm package's wasm.
import { readFileSync } from "node:fs";
import { signal } from "@preact/signals";
import { bytesOf, fileName, type Job } from "../job/job";
import { fetchFrame, fetchOutcome, firstRun } from "../state/frames";
import { type FinalSnapshot, type Run, type Snapshot, tunedRun } from "../state/run";
import type { Library } from "../worker/builds";
import type { Connection } from "../worker/connection";
import { Engine } from "../worker/engine";
import type { Preview } from "../worker/protocol";

/** The contents of a file, by its path in the repository. */
export const readFile = (path: string): Buffer<ArrayBuffer> =>
  readFileSync(new URL(`../../../${path}`, import.meta.url));

const module = await WebAssembly.compile(readFile("pkg/varsmooth_bg.wasm"));
const library = (): Promise<Library> => import("varsmooth");

/** A stand-in for the connection to a new worker. */
export function connect(): Connection {
  const engine = new Engine({ small: library, full: library }, () => undefined);
  const ended = signal<Error>();
  const call = async (send: (engine: Engine) => unknown): Promise<unknown> => {
    // Like a worker's reply, the answer comes in a later task.
    await new Promise((resolve) => setImmediate(resolve));
    if (ended.peek()) throw ended.peek();
    return send(engine);
  };
  const read = async (job: Job): Promise<Preview> => {
    const { source } = job;
    // There is no server to fetch a sample from.
    const bytes =
      source.kind === "sample" ? new Blob([readFile(`data/${fileName(source)}`)]) : await bytesOf(source);
    return engine.read("full", module, { ...job, source: { kind: "own", name: source.name, bytes } });
  };
  const close = (cause = new Error("closed")): void => {
    ended.value ??= cause;
  };
  return { ended, call, read, close } as unknown as Connection;
}

/** Reads the job's table in a new engine, and begins a run. */
export async function beginRun(job: Job): Promise<Run> {
  const solver = connect();
  return firstRun(solver, job, await solver.read(job));
}

/** Solves a run to its end. `blocks` is the side of the image of UUᵀ, if one is wanted. */
export async function finish(run: Run, blocks = 0): Promise<FinalSnapshot> {
  return fetchOutcome(
    await fetchFrame({ run }, { n: Infinity, solveAhead: true, blocks, timeLimit: Infinity }),
  );
}

export const solve = async (job: Job, blocks = 0): Promise<FinalSnapshot> =>
  finish(await beginRun(job), blocks);

/** Solves another job on the graph of a finished run, as a move of a slider does. */
export async function solveTuned({ run, outcome }: FinalSnapshot, job: Job): Promise<FinalSnapshot> {
  const setup = await run.solver.call((engine) => engine.problem.restart(job.settings));
  return finish(tunedRun(run, job, setup, outcome));
}

export const frameAt = (snapshot: Snapshot, n: number): Promise<Snapshot> =>
  fetchFrame(snapshot, { n, solveAhead: false, blocks: 0 });

/** The adjusted Rand index of a frame against the true classes. */
export const ari = ({ frame }: Snapshot): number => frame.scores?.ari ?? Number.NaN;
