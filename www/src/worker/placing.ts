// Places the rows of another file in the clusters of a model. Only the full build of the library has models.
import type { Clusterer, ClusterModel, CodedError, OnProgress, Placement, Table } from "varsmooth";
import { errorText } from "../format";
import type { Library } from "./builds";

export interface NewRows {
  bytes: Blob;
  sheet?: string;
}

export interface PlacedRows extends Placement {
  /** The name of each cluster in the model, by its number. */
  names: string[];
  /** The rows with their clusters, confidences and names. */
  csv: Uint8Array;
  /** The rows on the run's principal components, as x and y in turn. A model without its run has none. */
  projection?: Float32Array;
  /** The values of the features that were asked for. */
  features: (Float64Array | undefined)[];
  featureIndices: Plotted["features"];
}

/** Has either the placed rows, or the reason for which they could not be placed. */
export interface PlacingReply {
  /** The sheets that the file offers, and the one that was read. */
  sheets: string[];
  sheet?: string;
  placed?: PlacedRows;
  failure?: string;
}

/** The run that a model was made from, with the indices of the features that its plot shows. */
export interface Plotted {
  clusterer: Clusterer;
  features: (number | undefined)[];
}

function placeTable(
  model: ClusterModel,
  table: Table,
  onProgress: OnProgress,
  plotted?: Plotted,
): PlacedRows {
  const placement = model.place(table, onProgress);
  const { labels, confidence, outliers } = placement;
  const { names } = model.about();
  const outlier = new Float64Array(labels.length);
  for (const row of outliers) outlier[row] = 1;
  const csv = table.toCsv([
    { name: "cluster", values: Float64Array.from(labels) },
    { name: "confidence", values: Float64Array.from(confidence, (value) => Number(value.toFixed(4))) },
    { name: "cluster_name", values: labels.map((label) => names[label]) },
    { name: "outlier", values: outlier },
  ]);
  return {
    ...placement,
    names,
    csv,
    featureIndices: plotted?.features ?? [],
    projection: plotted?.clusterer.projectTable(table),
    features:
      plotted?.features.map((index) => (index === undefined ? index : model.feature(table, index))) ?? [],
  };
}

/** Frees the model when it is done. */
export async function placeRows(
  library: Library,
  model: ClusterModel,
  { bytes, sheet }: NewRows,
  onProgress: OnProgress,
  plotted?: Plotted,
): Promise<PlacingReply> {
  let table: Table | undefined;
  let offered: PlacingReply = { sheets: [], sheet };
  try {
    library.Table.checkSize(bytes.size);
    table = model.readTable(await bytes.arrayBuffer(), { sheet });
    const { sheets, dialect } = table.inspect();
    offered = { sheets, sheet: sheet ?? dialect.sheet ?? undefined };
    return { ...offered, placed: placeTable(model, table, onProgress, plotted) };
  } catch (error) {
    // After a wasm trap the worker must end, which the connection sees to.
    if (error instanceof WebAssembly.RuntimeError) throw error;
    return {
      ...offered,
      sheets: (error as CodedError).sheets ?? offered.sheets,
      failure: errorText(error),
    };
  } finally {
    table?.free();
    model.free();
  }
}

export const readModel = async (library: Library, file: Blob): Promise<ClusterModel> => {
  library.Table.checkSize(file.size);
  return library.ClusterModel.read(await file.arrayBuffer());
};
