// The part that a column plays in a list of edges.
import type { EdgeColumns } from "varsmooth";
import { type Job, withRole } from "../../job/job";

export const PARTS = { end: "End of edges", weight: "Weight", ignored: "Ignored" };
export type Part = keyof typeof PARTS;

export function partOf({ ends, weights }: EdgeColumns, position: number): Part {
  if (ends.includes(position)) return "end";
  return position === weights ? "weight" : "ignored";
}

/**
 * The reader has no role for an end: it finds the ends among the columns that are not ignored, and takes a column that
 * was made a feature for the weight. So a choice ignores the columns that would get in its way.
 */
export function withPart(job: Job, columns: number, used: EdgeColumns, position: number, part: Part): Job {
  const { ends, weights } = used;
  const all = Array.from({ length: columns }, (_, column) => column);
  const roles = job.read.roles?.filter(({ column }) => typeof column !== "number");
  const fresh = { ...job, read: { ...job.read, roles } };
  // A new end replaces the first one, so the visitor can reach any pair in a few steps.
  const keptEnds = part === "end" ? [ends[1], position] : ends;
  const weight = part === "weight" ? position : weights === position ? undefined : weights;
  const unused = all.filter((column) => !keptEnds.includes(column) && column !== weight);
  return withRole(withRole(fresh, unused, "ignored"), weight === undefined ? [] : [weight], "feature");
}
