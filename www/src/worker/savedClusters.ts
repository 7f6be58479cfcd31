// Replaces the clusters that the solver found with the clusters of a saved run.
import type { Clusterer, Report } from "varsmooth";
import { errorText } from "../format";

export interface SavedClusters {
  labels: number[];
  /** The name of each cluster. An empty name means that the cluster gets its automatic name. */
  names: string[];
}

/** The result of applying saved clusters to a run. */
export interface Adoption {
  /** Undefined if the saved clusters do not fit the table. */
  saved?: SavedClusters;
  /** A message for the visitor. There is none if the solver found the same clusters. */
  remark?: string;
}

export function adopt(clusterer: Clusterer, saved: SavedClusters): Adoption {
  const solved = clusterer.report().labels;
  const isSolved = (labels: number[]): boolean =>
    labels.length === solved.length && labels.every((label, point) => label === solved[point]);
  if (isSolved(saved.labels)) return { saved };
  try {
    clusterer.adopt(saved.labels);
  } catch (error) {
    return {
      remark: `The saved clusters do not fit the table (${errorText(error)}), so it was solved again.`,
    };
  }
  const remark =
    "These are the saved clusters. Solving again, by the command line or by changing a setting, gives different clusters.";
  return { saved, remark };
}

/** Gives the report's clusters their saved names, even if the report numbers the clusters differently. */
export function applySavedNames(report: Report, { labels, names }: SavedClusters): void {
  report.clusters.forEach((profile, cluster) => {
    profile.name = names[labels[report.labels.indexOf(cluster)]] || profile.name;
  });
}
