import { errorText } from "../format";
import { ownJob } from "../job/job";
import { isSavedRun, readSavedRun } from "../job/savedRun";
import { requestJob } from "../state/session";
import { errorMessage } from "../state/signals";
import { reopen } from "./saved";

/** This is above the reader's size limit. A larger file is passed on without a copy, and the reader rejects it. */
const MAX_COPIED_BYTES = 2 ** 28;

/** Opens a table or a saved run. */
export async function openFile(file: File): Promise<void> {
  try {
    // The bytes are copied, because a File can no longer be read once it has changed on disk.
    const bytes = file.size > MAX_COPIED_BYTES ? file : new Blob([await file.arrayBuffer()]);
    if (await isSavedRun(file)) reopen(await readSavedRun(bytes), `The saved run ${file.name}`);
    else requestJob(ownJob(file.name, bytes));
  } catch (error) {
    errorMessage.value = `${file.name} cannot be used: ${errorText(error)}`;
  }
}
