import { greatest } from "d3-array";
import type { RunResult } from "../worker/protocol";
import { UNLABELLED } from "../worker/unlabelled";

export interface FoundPart {
  /** The part's colour index in the run on the cluster's points. */
  colour: number;
  name: string;
  /** Points of the whole table, in ascending order. */
  points: Uint32Array;
}

/** The parts that a run on `points` has found. Nodes that it left unlabelled join the largest part. */
export function partsOf(points: Uint32Array, { labels, colourIndices, report }: RunResult): FoundPart[] {
  const largest = greatest(colourIndices.keys(), (cluster) => report.clusters[cluster].size);
  return colourIndices
    .map((colour, cluster) => ({
      colour,
      name: report.clusters[cluster].name,
      points: points.filter(
        (_, at) => labels[at] === colour || (labels[at] === UNLABELLED && cluster === largest),
      ),
    }))
    .sort((a, b) => a.colour - b.colour);
}
