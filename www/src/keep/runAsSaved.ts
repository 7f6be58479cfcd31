// Begins the run of a saved job with the choices that were saved with it.

import { pinDialect, pinMissing, pinRoles, pinSetAside, pinSettings } from "../job/chosen";
import type { Job } from "../job/job";
import type { SavedResult } from "../job/savedRun";
import { firstRun } from "../state/frames";
import type { Run } from "../state/run";
import type { Connection } from "../worker/connection";
import type { Preview } from "../worker/protocol";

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

export async function runAsSaved(solver: Connection, requested: Job, result: SavedResult): Promise<Run> {
  const { chosen, setAside, labels, names, typed } = result;
  const [job, preview] = await readAsSaved(solver, pinMissing(requested, chosen), result);
  const start = async (tried: Job): Promise<Run> =>
    firstRun(solver, tried, tried === job ? preview : await solver.read(tried));
  // The columns are pinned first, because the library's other choices depend on them.
  const [tried, first] = await attemptThenPin(
    job,
    start,
    (found) => pinSetAside(job, setAside, found) ?? pinSettings(job, chosen, found),
  );
  const pinned = tried.settings === chosen.settings ? undefined : pinSettings(tried, chosen, first);
  const run = pinned ? await start(pinned) : first;
  const automatic = names.map((name) => (typed.some((one) => one.name === name) ? "" : name));
  await solver.call((engine) => engine.run.endWith({ labels, names: automatic }));
  return run;
}
