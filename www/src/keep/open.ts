import { reason } from "../format";
import { ownJob } from "../job/job";
import { isSavedRun, readSavedRun } from "../job/savedRun";
import { request } from "../state/session";
import { message } from "../state/signals";
import { reopen } from "./saved";

/** Above the reader's limit: such a file is handed on unread, to be refused by its size. */
const HUGE_BYTES = 2 ** 28;

/** Opens a table or a saved run. */
export async function openFile(file: File): Promise<void> {
  try {
    // A copy, because a File can no longer be read once it changes on disk.
    const bytes = file.size > HUGE_BYTES ? file : new Blob([await file.arrayBuffer()]);
    if (await isSavedRun(file)) reopen(await readSavedRun(bytes), `The saved run ${file.name}`);
    else request(ownJob(file.name, bytes));
  } catch (error) {
    message.value = `${file.name} cannot be used: ${reason(error)}`;
  }
}
