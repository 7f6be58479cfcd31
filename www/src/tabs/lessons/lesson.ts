// What a lesson consists of, and helpers for writing one.

import { builtInJob, type Job, withSettings } from "../../job/job";
import type { Settings } from "../../job/settings";
import type { FigureName } from "./figures";

/** One run of a step, with the figures that show it. */
export interface Side {
  title: string;
  job: Job;
  figures: FigureName[];
}

export interface Lesson {
  title: string;
  steps: { text: string; sides: Side[] }[];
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
