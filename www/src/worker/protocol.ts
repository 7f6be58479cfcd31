// The values that pass between the page and a worker.
import type {
  Blocks,
  EdgeColumns,
  Frame,
  Holds,
  Inspection,
  Note,
  Projection,
  Report,
  Setup,
  StopReason,
  TraceEntry,
} from "varsmooth";
import type { PenaltyPicture } from "./penaltyPicture";

/** A point is marked as mostly gaps when more than this share of its values was filled in. */
export const MOSTLY_GAPS_SHARE = 0.5;

export interface Progress {
  phase: string;
  fraction?: number;
}

/** How a table was read, with the cells of its first rows. */
export type Preview = Inspection & { cells: string[][] };

/** The facts about the clustered data that stay the same while the penalty is tuned. */
export interface DataSummary {
  /** Whether the table was read as points, as a matrix or as a list of edges. */
  input: Holds;
  /** The names of the features. Empty when the table is a graph. */
  features: string[];
  projection: Projection;
  /** The values of both features, when there are exactly two and so no projection is needed. */
  plane?: Float64Array[];
  /** For each point, the row of U that represents the point. An unlabelled node has an index past the last row. */
  solvedIndex: Uint32Array;
  /** For each point, its row in the table. */
  rows: Uint32Array;
  /** The points in which more than `MOSTLY_GAPS_SHARE` of the values were filled in. */
  mostlyGaps: Uint32Array;
  /** The points that lie far from every cluster, in ascending order. */
  outliers: Uint32Array;
  /** The nodes of a network that belong to no community, in ascending order. Frames label them `UNLABELLED`. */
  unlabelled: Uint32Array;
  /** For a list of edges, the table of its nodes with all their attributes. */
  nodes?: Preview;
  /** For a list of edges, the columns that hold the ends and the weights. */
  edgeColumns?: EdgeColumns;
  /** The second file, if the job has one, as it was read before it was joined to the nodes. */
  nodesFile?: Preview;
  /** The positions of the columns that were read as features, but set aside as unrelated to the other columns. */
  setAside: number[];
  /** The names of the categorical columns, whether they are features or only describe the clusters. */
  categories: string[];
  /** The true classes, if the table has a label column. */
  classes?: { names: string[]; labels: Uint16Array };
  notes: Note[];
}

/** The coordinates in which the points are plotted. */
export type PlottedPoints = Pick<DataSummary, "features" | "projection" | "plane">;

/** What a worker sends about a large table before its first frame: the points, and later an estimate of their clusters. */
export interface FirstLook {
  points?: PlottedPoints;
  labels?: Uint16Array;
}

export interface FrameRequest {
  /** The iteration to show. Infinity asks for the latest one. */
  n: number;
  /** Whether to keep solving beyond iteration `n`. */
  solveAhead: boolean;
  /** The side of the image of UUᵀ in pixels, or 0 for no image. */
  blocks: number;
  /** How long the solver may work before it replies, in milliseconds. The default is one short slice. */
  timeLimit?: number;
}

export interface FrameReply {
  frame: Frame;
  /** The entries of the trace that the page does not have yet. */
  entries: TraceEntry[];
  /** The iterations that can still be shown. The history of a long run is thinned. */
  keptIterations: Uint32Array;
  stopReason?: StopReason;
  /** Two directions on which to project the rows of U. They follow the rotation of this run's U. */
  embeddingAxes: Float64Array;
  /** The clusters of plain spectral clustering, numbered like this run's frames. */
  plainLabels: Uint16Array;
  blocks?: Blocks;
  penalty: PenaltyPicture;
  /** The size of the worker's wasm memory, in bytes. */
  memory: number;
}

/**
 * The result of a finished run. Clusters are numbered in two ways. Frames use a colour index, which stays the same
 * from frame to frame so that colours never swap. The report, and everything that visitors read, uses the cluster
 * number, which follows the order of the rows.
 */
export interface RunResult {
  report: Report;
  /** The colour index of each point in the last frame. */
  labels: Uint16Array;
  /** The colour index of each cluster, by cluster number. */
  colourIndices: number[];
  /** A message for the visitor, when a saved run's clusters differ from the ones that solving gives. */
  remark?: string;
}

/** Whether the data has groups, as a grade and as a sentence. */
export type Finding = Pick<Setup, "structure" | "verdict">;

export interface StabilityReply extends Finding {
  /** The stability of each cluster, by cluster number. */
  stabilities: number[];
}
