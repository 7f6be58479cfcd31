// The actions by which controls change the requested job.
import { errorText } from "../format";
import { withSettings } from "../job/job";
import { parseSettings, type SettingName, type Settings } from "../job/settings";
import { loadOrReport } from "../lazy";
import { requestJob } from "../state/session";
import { errorMessage, requestedJob, shownRun } from "../state/signals";
import { withK } from "../state/suggestedK";

export const changeSettings = (settings: Settings): void =>
  requestJob(withSettings(requestedJob.value, settings));

/** Sets k, or leaves it open. */
export function changeK({ k }: Pick<Settings, "k">): void {
  const job = withK(requestedJob.value, k);
  if (job !== requestedJob.value) requestJob(job);
}

/** Sets λ, β or α. An automatic λ or β is fixed at its present value, so that only one parameter changes. */
export function tuneParameter(settings: Settings, continuesDrag = false): void {
  const { lambda = shownRun.value?.setup.lambda, beta = shownRun.value?.setup.beta } =
    requestedJob.value.settings;
  requestJob(withSettings(requestedJob.value, { lambda, beta, ...settings }), {
    fromSlider: true,
    continuesDrag,
  });
}

/** Sets one setting from a control's text. Empty text restores the solver's default. */
export function enterSetting(
  name: SettingName,
  text: string,
  apply: (settings: Settings) => void = changeSettings,
): void {
  try {
    apply(text ? parseSettings([[name, text]]) : { [name]: undefined });
  } catch (error) {
    errorMessage.value = `That setting cannot be used: ${errorText(error)}`;
  }
}

/** Opens a table, a saved run, or a list of edges with a table about its nodes. */
export function open(...files: File[]): void {
  loadOrReport(import("../keep/open")).then((part) => part?.openFiles(files));
}

export const openText = (name: string, text: string): void => open(new File([text], name));
