// What the controls do to the job.
import { reason } from "../format";
import { ownJob, withSettings } from "../job/job";
import { isSavedRun, readSavedRun } from "../job/savedRun";
import { parseSettings, type SettingName, type Settings } from "../job/settings";
import { request } from "../solver/session";
import { job, message, run } from "../solver/state";

/** Above the reader's limit: such a file is handed on unread, to be refused by its size. */
const HUGE_BYTES = 2 ** 28;

export const change = (settings: Settings): void => request(withSettings(job.value, settings));

/** Sets λ, β or α. The others are held where they stand, so that only one thing changes. */
export function tune(settings: Settings, continued = false): void {
  const { lambda = run.value?.setup.lambda, beta = run.value?.setup.beta } = job.value.settings;
  request(withSettings(job.value, { lambda, beta, ...settings }), { fromSlider: true, continued });
}

/** Sets one setting from a control's text; no text leaves it to the solver. */
export function enter(name: SettingName, text: string, apply: (settings: Settings) => void = change): void {
  try {
    apply(text ? parseSettings([[name, text]]) : { [name]: undefined });
  } catch (error) {
    message.value = `That setting cannot be used: ${reason(error)}`;
  }
}

/** Opens a table or a saved run. */
export async function open(file: File): Promise<void> {
  try {
    // A copy, because a File can no longer be read once it changes on disk.
    const bytes = file.size > HUGE_BYTES ? file : new Blob([await file.arrayBuffer()]);
    if (await isSavedRun(file)) request(await readSavedRun(bytes), { origin: `The saved run ${file.name}` });
    else request(ownJob(file.name, bytes));
  } catch (error) {
    message.value = `${file.name} cannot be used: ${reason(error)}`;
  }
}

export const openText = (name: string, text: string): Promise<void> => open(new File([text], name));
