// In the worker: a saved run's clusters take the place of the solver's, once that has ended.
import type { Clusterer, Report } from "varsmooth";
import { reason } from "../format";

export interface Stored {
  labels: number[];
  /** Empty for a cluster that is to have today's automatic name. */
  names: string[];
}

/** What became of them. */
export interface Adoption {
  /** Absent if they could not be used. */
  stored?: Stored;
  /** For the visitor, unless the solver has found the same. */
  remark?: string;
}

export function adopt(clusterer: Clusterer, stored: Stored): Adoption {
  const solved = clusterer.report().labels;
  const isSolved = (labels: number[]): boolean =>
    labels.length === solved.length && labels.every((label, point) => label === solved[point]);
  if (isSolved(stored.labels)) return { stored };
  try {
    clusterer.adopt(stored.labels);
  } catch (error) {
    return { remark: `The saved clusters do not fit the table (${reason(error)}), so it was solved again.` };
  }
  const remark =
    "These are the saved clusters. Solving again gives others, as the command line or any change of a setting will.";
  return { stored, remark };
}

/** Gives the report's clusters their stored names, whatever numbers it has for them. */
export function nameAsStored(report: Report, { labels, names }: Stored): void {
  report.clusters.forEach((profile, cluster) => {
    profile.name = names[labels[report.labels.indexOf(cluster)]] || profile.name;
  });
}
