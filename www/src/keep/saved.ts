// From a finished run to a saved one, and back.

import { choicesOf, pinDialect, pinRoles, pinSettings } from "../job/chosen";
import { bytesOf, type Job } from "../job/job";
import { type Result, type SavedRun, writeHeader } from "../job/savedRun";
import { namesOf, setTyped, tableKey, typedFor, typedNames } from "../state/clusterNames";
import { firstRun } from "../state/frames";
import { openers, request } from "../state/session";
import type { Outcome, Run } from "../state/signals";
import type { Connection } from "../worker/connection";
import type { Preview } from "../worker/engine";

const SOLVED_AGAIN =
  "This run was saved without its clusters (version 1), so it was solved again, and they may differ from those of then.";

export function headerOf(done: Outcome, bytes: number): string {
  const { run, report, colours } = done;
  return writeHeader(run.job, bytes, {
    chosen: choicesOf(run.job, run.preview, { data: run.data, setup: report }),
    labels: report.labels,
    names: colours.map((colour) => namesOf(done)[colour]),
    typed: typedFor(run),
  });
}

export async function savedRunOf(done: Outcome): Promise<Blob> {
  const table = await bytesOf(done.run.job.source);
  return new Blob([headerOf(done, table.size), table]);
}

/** Tries the job as it is, and again with what `pin` makes of the answer or of a refusal. */
async function pinning<T>(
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

async function readAsSaved(solver: Connection, set: Job, { chosen }: Result): Promise<[Job, Preview]> {
  const read = (job: Job): Promise<Preview> => solver.read(job);
  const [job, preview] = await pinning(set, read, (found) => pinDialect(set, chosen, found));
  const pinned = pinRoles(job, chosen, preview);
  return pinned ? [pinned, await read(pinned)] : [job, preview];
}

async function runAsSaved(solver: Connection, set: Job, result: Result): Promise<Run> {
  const { chosen, labels, names, typed } = result;
  const [job, preview] = await readAsSaved(solver, set, result);
  // Names that were typed since the file was first opened stay.
  const key = tableKey({ job, preview });
  if (!typedNames.peek()[key]) setTyped(key, typed);
  const start = async (tried: Job): Promise<Run> =>
    firstRun(solver, tried, tried === job ? preview : await solver.read(tried));
  const [, run] = await pinning(job, start, (found) => pinSettings(job, chosen, found));
  const automatic = names.map((name) => (typed.some((one) => one.name === name) ? "" : name));
  await solver.call((engine) => engine.endWith({ labels, names: automatic }));
  return run;
}

/** `origin` names the file, for a refusal. */
export function reopen({ job, result }: SavedRun, origin: string): void {
  if (result) openers.set(job, (solver) => runAsSaved(solver, job, result));
  request(job, { origin, remark: result ? undefined : SOLVED_AGAIN });
}
