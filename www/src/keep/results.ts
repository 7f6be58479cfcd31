// The files that can be saved from a run. They describe its last frame, whichever frame is shown.

import { signal } from "@preact/signals";
import { range } from "d3-array";
import type { AddedColumn, NetworkFormat } from "varsmooth";
import { download } from "../download";
import { errorText } from "../format";
import { fileName } from "../job/job";
import { loadOrReport } from "../lazy";
import { tab } from "../state/navigation";
import { type FinalSnapshot, type Outcome, type Run, sheetOf } from "../state/run";
import { finishRun } from "../state/session";
import { errorMessage } from "../state/signals";

const TRACE_COLUMNS = [
  "n",
  "objective",
  "smoothed",
  "mu",
  "gradientNorm",
  "step",
  "tries",
  "seconds",
  "phase",
] as const;

type Columns = Record<string, Float64Array | string[]>;

const asAdded = (columns: Columns): AddedColumn[] =>
  Object.entries(columns).map(([name, values]) => ({ name, values }));

/** The input's rows, or the nodes of a list of edges, as CSV. Each added column has a value for every point. */
async function csvWithColumns(outcome: Outcome, columns: Columns, points?: Uint32Array): Promise<Blob> {
  const bytes = await outcome.run.solver.call((engine) => engine.problem.toCsv(asAdded(columns), points));
  return new Blob([bytes as Uint8Array<ArrayBuffer>], { type: "text/csv" });
}

function clusterColumns(outcome: Outcome): Columns {
  const names = outcome.names.value;
  const cluster = Float64Array.from(outcome.report.labels);
  const confidence = Float64Array.from(outcome.report.confidence, (value) => Number(value.toFixed(4)));
  // NaN is written as an empty cell.
  for (const node of outcome.report.unlabelled) cluster[node] = confidence[node] = Number.NaN;
  return { cluster, confidence, cluster_name: Array.from(outcome.labels, (colour) => names[colour] ?? "") };
}

function embeddingColumns({ run, frame: { embedding } }: FinalSnapshot): Columns {
  const { k } = run.setup;

  // A frame is stored in single precision, which holds seven digits. An unlabelled node has no row, and gets NaN.
  const column = (index: number): Float64Array =>
    Float64Array.from(run.data.solvedIndex, (row) => Number(embedding[row * k + index]?.toFixed(7)));
  return Object.fromEntries(range(k).map((index) => [`u${index + 1}`, column(index)]));
}

/** The trace holds only numbers and fixed names, so no cell needs quoting. */
function traceCsv({ outcome: { report } }: FinalSnapshot): Blob {
  const rows = report.trace.map((entry) => TRACE_COLUMNS.map((name) => entry[name]));
  return new Blob(
    [TRACE_COLUMNS, ...rows].map((row) => `${row.join(",")}\n`),
    { type: "text/csv" },
  );
}

export const withoutExtension = (name: string): string => name.replace(/\.[a-z]\w*$/i, "");

/** The start of the names of a run's files: its file's name and its sheet. */
export const fileStem = (run: Run): string =>
  [fileName(run.job.source), sheetOf(run) ?? []]
    .flat()
    .map((name) => withoutExtension(name).replace(/[/\\]/g, "-"))
    .join("-");

/** The number of files that the visitor has asked for and not yet got. */
export const awaitedFiles = signal(0);

export async function save(name: string, make: () => Blob | Promise<Blob>): Promise<void> {
  try {
    download(name, await make());
  } catch (error) {
    errorMessage.value = `${name} could not be saved: ${errorText(error)}`;
  }
}

/** Finishes the run, and saves the file that `make` returns under the table's name with this `ending`. */
export async function saveFinished(
  ending: string,
  make: (snapshot: FinalSnapshot) => Blob | Promise<Blob>,
): Promise<void> {
  awaitedFiles.value++;
  const snapshot = await finishRun();
  if (snapshot) await save(fileStem(snapshot.run) + ending, () => make(snapshot));
  else
    errorMessage.value ??=
      "The file was not saved, because the run was paused or changed before it had finished.";
  awaitedFiles.value--;
}

export const labelsCsv = ({ outcome }: FinalSnapshot): Promise<Blob> =>
  csvWithColumns(outcome, clusterColumns(outcome));

export const saveRunLabels = (): Promise<void> => saveFinished("-labels.csv", labelsCsv);

/** Saves the labels of what is on screen: the visitor's run, or the runs of a lesson. */
export async function saveLabels(): Promise<void> {
  if (tab.value !== "learn") return saveRunLabels();
  await (await loadOrReport(import("./lessonLabels")))?.saveLessonLabels();
}

export const saveRows = (points: Uint32Array): Promise<void> =>
  saveFinished("-rows.csv", ({ outcome }) => csvWithColumns(outcome, clusterColumns(outcome), points));

export const saveEmbedding = (): Promise<void> =>
  saveFinished("-embedding.csv", (snapshot) =>
    csvWithColumns(snapshot.outcome, { ...embeddingColumns(snapshot), ...clusterColumns(snapshot.outcome) }),
  );

/** Saves a list of edges as a network, whose nodes have their attributes and their communities. */
export const saveNetwork = (format: NetworkFormat): Promise<void> =>
  saveFinished(`-communities.${format}`, async ({ outcome }) => {
    const added = asAdded(clusterColumns(outcome));
    const bytes = await outcome.run.solver.call((engine) => engine.problem.toNetwork(format, added));
    return new Blob([bytes as Uint8Array<ArrayBuffer>], { type: "application/xml" });
  });

export const saveTrace = (): Promise<void> => saveFinished("-trace.csv", traceCsv);
