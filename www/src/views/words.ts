// A network has nodes and communities where a table has points, rows and clusters.
import type { DataSummary } from "../worker/protocol";

const TABLE_WORDS = { point: "point", row: "row", cluster: "cluster", clusters: "clusters" };
const NETWORK_WORDS = { point: "node", row: "node", cluster: "community", clusters: "communities" };

export const NO_COMMUNITY = "no community";

/** Whether the visitor gave the graph itself, as a list of edges or as a matrix of affinities. */
export const isNetwork = ({ input }: Pick<DataSummary, "input">): boolean =>
  input === "edges" || input === "affinity";

export const wordsFor = (data: Pick<DataSummary, "input">): typeof TABLE_WORDS =>
  isNetwork(data) ? NETWORK_WORDS : TABLE_WORDS;

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
