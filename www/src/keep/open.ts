import { errorText } from "../format";
import { identify, tableId } from "../job/identity";
import { type Job, ownJob, sameChoices } from "../job/job";
import { isSavedRun, readSavedRun } from "../job/savedRun";
import { forgotten } from "../state/keptWork";
import { resumed } from "../state/lastJobs";
import { ownJobOf } from "../state/recentTables";
import { requestNewTable, savedRunStarters } from "../state/session";
import { errorMessage } from "../state/signals";
import { decideForAllTabs } from "./otherTabs";
import { reopen } from "./saved";

/** This is above the reader's size limit. A larger file is passed on without a copy, and the reader rejects it. */
const MAX_COPIED_BYTES = 2 ** 28;

const RESUMED =
  "You have opened this table before, so its settings are back. For the default ones, click Forget and open it again.";

/** Copies a file, because a File can no longer be read once it has changed on disk, and gives the copy its identity. */
async function copyOf(file: File): Promise<Blob> {
  if (file.size > MAX_COPIED_BYTES) return file;
  const bytes = new Blob([await file.arrayBuffer()]);
  await identify(bytes);
  return bytes;
}

/** To open a forgotten table again is to ask for it to be kept. Returns whether it was forgotten. */
function keepIfForgotten({ source }: Job): boolean {
  const isForgotten = forgotten.value.includes(tableId(source));
  if (isForgotten) decideForAllTabs({ keep: tableId(source) });
  return isForgotten;
}

/** Opens a table with the settings that it last had, unless it was forgotten since or comes with its nodes. */
function openTable(fresh: Job, remark?: string): Promise<void> {
  if (keepIfForgotten(fresh) || fresh.nodes) return requestNewTable(fresh, { remark });
  const known = ownJobOf(tableId(fresh.source));
  const job = known ? { ...known, source: fresh.source } : resumed(fresh);
  const starter = known && savedRunStarters.get(known);
  if (starter) savedRunStarters.set(job, starter);
  return requestNewTable(job, { remark: remark ?? (sameChoices(job, fresh) ? undefined : RESUMED) });
}

/** Opens a table or a saved run. */
export async function openFile(file: File): Promise<void> {
  try {
    const bytes = await copyOf(file);
    if (!(await isSavedRun(file))) return await openTable(ownJob(file.name, bytes));
    const saved = await readSavedRun(bytes);
    keepIfForgotten(saved.job);
    await reopen(saved, { origin: `The saved run ${file.name}` });
  } catch (error) {
    errorMessage.value = `${file.name} cannot be used: ${errorText(error)}`;
  }
}
