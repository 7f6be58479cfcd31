import { count } from "../../format";
import { SETTINGS } from "../../job/settings";
import type { Run } from "../../state/run";

/** Says what a table that does not hold points was read as. */
export function describeInput({ job, preview, data, setup }: Run): string {
  const isTwoMode = (job.settings.input ?? preview.holds) === "bipartite";
  const kind = SETTINGS.input[isTwoMode ? "bipartite" : data.input].toLowerCase();
  const nodes = job.nodes ? `, which ${job.nodes.name} describes` : "";
  return `Read as ${kind}, with ${count(setup.rows, "node")}${nodes}`;
}
