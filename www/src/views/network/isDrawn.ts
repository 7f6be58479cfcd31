import type { Run } from "../../state/run";

/**
 * Whether a run's data is drawn as nodes and edges. An affinity matrix that joins most pairs is plotted as points
 * instead, because its edges would cover the whole figure.
 */
export const isDrawnAsNetwork = ({ data: { input }, setup: { rows, graph } }: Run): boolean =>
  input === "edges" || (input === "affinity" && 4 * graph.edges <= rows * (rows - 1));
