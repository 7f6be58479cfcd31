// What a lesson consists of, and helpers for writing one.

import { formatNumber } from "../../format";
import { builtInJob, type Job, withSettings } from "../../job/job";
import type { Settings } from "../../job/settings";
import type { FigureName } from "./figures";
import type { PlaygroundName } from "./playgrounds/Playground";

/** One run of a step, with the figures that show it. */
export interface Side {
  title: string;
  job: Job;
  figures: FigureName[];
}

/** A step that shows clustering jobs side by side. */
export interface SceneStep {
  text: string;
  sides: Side[];
  /** Whether the runs are timed, and played in measured time. The slowest one must come last. */
  isRace?: boolean;
}

export interface Lesson {
  title: string;
  steps: (SceneStep | { text: string; playground: PlaygroundName })[];
}

/** Makes jobs on one sample or shape. They set their own graph, so that a change of the defaults changes no lesson. */
export const jobsOn =
  (name: Parameters<typeof builtInJob>[0], settings: Settings) =>
  (more: Settings = {}): Job =>
    withSettings(builtInJob(name), { scale: "range", graph: "knn", start: "spectral", ...settings, ...more });

/** The wheat seeds, on which most lessons about the penalty run. */
export const seeds = jobsOn("seeds", { neighbors: 30, method: "mcp", lambda: 0.002, beta: 0.004 });

/** One side for each job, with the job's key as its title. All sides show the same figures. */
export const sides = (jobs: Record<string, Job>, ...figures: FigureName[]): Side[] =>
  Object.entries(jobs).map(([title, job]) => ({ title, job, figures }));

const SYMBOLS = { lambda: "λ", beta: "β" };

/** Adds the values of some settings to each job's title. */
export const withValues = (
  jobs: Record<string, Job>,
  ...names: (keyof typeof SYMBOLS)[]
): Record<string, Job> =>
  Object.fromEntries(
    Object.entries(jobs).map(([title, job]) => {
      const values = names.map(
        (name) => `${SYMBOLS[name]}\u00a0=\u00a0${formatNumber(job.settings[name] ?? 0)}`,
      );
      return [`${title}: ${values.join(", ")}`, job];
    }),
  );
