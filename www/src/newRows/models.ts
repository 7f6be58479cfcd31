// The model of a finished run, which has the visitor's corrections and names, and the placing of new rows with a model.
import { numbered, partitionOf } from "../corrections/corrections";
import { bytesOf, fileName } from "../job/job";
import type { Outcome, Run } from "../state/run";
import { buildFor } from "../worker/builds";
import { Connection } from "../worker/connection";
import type { NewRows, PlacingReply } from "../worker/placing";

export const MODEL_ENDING = ".model.json";

export const NO_MODEL =
  "New rows can be placed only among rows with columns. This is not offered for a network, an affinity or distances. Add the new ones to the file, and cluster it again.";

export const hasModel = ({ data }: Run): boolean => data.input === "points";

const clustersOf = (outcome: Outcome): { labels: Uint16Array; names: string[] } => ({
  labels: numbered(partitionOf(outcome)),
  names: outcome.colourIndices.map((colour) => outcome.names.value[colour]),
});

/** Does `work` in a worker that has the run's graph and the full build. A small sample is read again for that. */
async function inFullBuild<T>({ job, solver }: Run, work: (solver: Connection) => Promise<T>): Promise<T> {
  if (buildFor(job) === "full") return work(solver);
  const full = new Connection();
  try {
    const own = {
      ...job,
      source: { kind: "own", name: fileName(job.source), bytes: await bytesOf(job.source) } as const,
    };
    await full.read(own);
    await full.call((engine) => engine.start(job.settings));
    return await work(full);
  } finally {
    full.close();
  }
}

export async function modelFileOf(outcome: Outcome): Promise<Blob> {
  const clusters = clustersOf(outcome);
  const bytes = await inFullBuild(outcome.run, (solver) =>
    solver.call((engine) => engine.problem.modelFile(clusters)),
  );
  return new Blob([bytes as Uint8Array<ArrayBuffer>], { type: "application/json" });
}

/** `features` has the index of the feature on each axis of the plot, if the axis shows one. */
export function placeInRun(
  outcome: Outcome,
  rows: NewRows,
  features: (number | undefined)[],
): Promise<PlacingReply> {
  const clusters = clustersOf(outcome);
  return inFullBuild(outcome.run, (solver) =>
    solver.call((engine) => engine.problem.place(clusters, rows, features)),
  );
}
