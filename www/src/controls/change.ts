// What the controls do to the job.
import { reason } from "../format";
import { withSettings } from "../job/job";
import { parseSettings, type SettingName, type Settings } from "../job/settings";
import { fetched } from "../lazy";
import { request } from "../state/session";
import { job, message, run } from "../state/signals";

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
export function open(file: File): void {
  fetched(import("../keep/open")).then((part) => part?.openFile(file));
}

export const openText = (name: string, text: string): void => open(new File([text], name));
