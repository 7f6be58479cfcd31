// Converts a finished run to a saved run, and opens a saved run again.

import { choicesOf, pinDialect, pinRoles, pinSettings } from "../job/chosen";
import { bytesOf, type Job } from "../job/job";
import { type SavedResult, type SavedRun, writeHeader } from "../job/savedRun";
import { tableKey, typedNamesOf } from "../state/clusterNames";
import { firstRun } from "../state/frames";
import type { FinalSnapshot, Outcome, Run } from "../state/run";
import { requestJob, savedRunStarters } from "../state/session";
import type { Connection } from "../worker/connection";
import type { Preview } from "../worker/protocol";

const SOLVED_AGAIN =
  "This run was saved without its clusters (version 1), so it was solved again. The clusters may differ from the original ones.";

export function headerOf(outcome: Outcome, bytes: number): string {
  const { run, report, colourIndices } = outcome;
  return writeHeader(run.job, bytes, {
    chosen: choicesOf(run.job, run.preview, { data: run.data, setup: report }),
    labels: report.labels,
    names: colourIndices.map((colour) => outcome.names.value[colour]),
    typed: run.typedNames.value,
  });
}

export async function savedRunOf({ outcome }: FinalSnapshot): Promise<Blob> {
  const table = await bytesOf(outcome.run.job.source);
  return new Blob([headerOf(outcome, table.size), table]);
}

/**
 * Tries the job as it is. If `pin` then returns a changed job, after a success or a failure, tries that job instead.
 */
async function attemptThenPin<T>(
  job: Job,
  attempt: (job: Job) => Promise<T>,
  pin: (found?: T) => Job | undefined,
): Promise<[Job, T]> {
  const found = await attempt(job).catch((error: unknown) => {
    if (!pin()) throw error;
    return undefined;
  });
  const pinned = pin(found);
  return !pinned && found ? [job, found] : [pinned ?? job, await attempt(pinned ?? job)];
}

async function readAsSaved(
  solver: Connection,
  requested: Job,
  { chosen }: SavedResult,
): Promise<[Job, Preview]> {
  const read = (job: Job): Promise<Preview> => solver.read(job);
  const [job, preview] = await attemptThenPin(requested, read, (found) =>
    pinDialect(requested, chosen, found),
  );
  const pinned = pinRoles(job, chosen, preview);
  return pinned ? [pinned, await read(pinned)] : [job, preview];
}

async function runAsSaved(solver: Connection, requested: Job, result: SavedResult): Promise<Run> {
  const { chosen, labels, names, typed } = result;
  const [job, preview] = await readAsSaved(solver, requested, result);
  // Names that were typed since the file was first opened are not overwritten.
  const typedNames = typedNamesOf(tableKey({ job, preview }));
  if (!typedNames.peek().length) typedNames.value = typed;
  const start = async (tried: Job): Promise<Run> =>
    firstRun(solver, tried, tried === job ? preview : await solver.read(tried));
  const [, run] = await attemptThenPin(job, start, (found) => pinSettings(job, chosen, found));
  const automatic = names.map((name) => (typed.some((one) => one.name === name) ? "" : name));
  await solver.call((engine) => engine.run.endWith({ labels, names: automatic }));
  return run;
}

/** Opens a saved run. `origin` names it in an error message. */
export function reopen({ job, result }: SavedRun, origin: string): void {
  if (result) savedRunStarters.set(job, (solver) => runAsSaved(solver, job, result));
  requestJob(job, { origin, remark: result ? undefined : SOLVED_AGAIN });
}
