// The run that a first visit shows. It was chosen because the penalty helps on it, and the page says so.
import { builtInJob, type Job, withSettings } from "./job";
import { SETTING_NAMES, TUNING_SETTINGS } from "./settings";

/** These are ordinary settings, which the page's link spells out. The sample itself keeps the usual defaults. */
export const OPENING_JOB = withSettings(builtInJob("seeds"), {
  scale: "range",
  space: "columns",
  graph: "knn",
  neighbors: 15,
  lambda: 0.0014,
  beta: 0.004,
});

/** Whether a job has the opening's sample and graph, also after a reload or a move of a slider. */
export const isOpeningExample = ({ source, read, settings }: Job): boolean =>
  source.kind === "sample" &&
  source.name === OPENING_JOB.source.name &&
  JSON.stringify(read) === "{}" &&
  SETTING_NAMES.every(
    (name) => TUNING_SETTINGS.includes(name) || settings[name] === OPENING_JOB.settings[name],
  );
