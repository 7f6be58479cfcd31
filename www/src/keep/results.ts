// The files that a finished run gives, wherever the scrubber stands.
import { range } from "d3-array";
import { download } from "../download";
import { reason } from "../format";
import { fileName, type Job } from "../job/job";
import { namesOf } from "../state/clusterNames";
import { finish } from "../state/session";
import { message, type Outcome, shown } from "../state/signals";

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

/** The input's rows, or the nodes of its edges, with columns added. They have a value for every point. */
async function besideRows(done: Outcome, columns: Columns, points?: Uint32Array): Promise<Blob> {
  const added = Object.entries(columns).map(([name, values]) => ({ name, values }));
  const bytes = await done.run.solver.call((engine) => engine.toCsv(added, points));
  return new Blob([bytes as Uint8Array<ArrayBuffer>], { type: "text/csv" });
}

function clusterColumns(done: Outcome): Columns {
  const names = namesOf(done);
  return {
    cluster: Float64Array.from(done.report.labels),
    confidence: Float64Array.from(done.report.confidence, (value) => Number(value.toFixed(4))),
    cluster_name: Array.from(done.labels, (colour) => names[colour]),
  };
}

function embeddingColumns({ run }: Outcome): Columns {
  const { k } = run.setup;
  const embedding = shown.value?.frame.embedding ?? [];
  // Seven digits are all that a frame's single precision holds.
  const column = (index: number): Float64Array =>
    Float64Array.from(run.data.solvedIndex, (row) => Number(embedding[row * k + index].toFixed(7)));
  return Object.fromEntries(range(k).map((index) => [`u${index + 1}`, column(index)]));
}

/** Of numbers and our own names only, so nothing needs quoting. */
function traceCsv({ report }: Outcome): Blob {
  const rows = report.trace.map((entry) => TRACE_COLUMNS.map((name) => entry[name]));
  return new Blob(
    [TRACE_COLUMNS, ...rows].map((row) => `${row.join(",")}\n`),
    { type: "text/csv" },
  );
}

export const stem = ({ source }: Job): string => fileName(source).replace(/\.[^.]*$/, "");

export async function save(name: string, make: () => Blob | Promise<Blob>): Promise<void> {
  try {
    download(name, await make());
  } catch (error) {
    message.value = `${name} could not be saved: ${reason(error)}`;
  }
}

/** Lets the run finish, and saves what is made of it under the table's name with this `ending`. */
export async function saveFinished(
  ending: string,
  make: (done: Outcome) => Blob | Promise<Blob>,
): Promise<void> {
  const done = await finish();
  if (done) await save(stem(done.run.job) + ending, () => make(done));
}

export const saveLabels = (): Promise<void> =>
  saveFinished("-labels.csv", (done) => besideRows(done, clusterColumns(done)));

export const saveRows = (points: Uint32Array): Promise<void> =>
  saveFinished("-selection.csv", (done) => besideRows(done, clusterColumns(done), points));

export const saveEmbedding = (): Promise<void> =>
  saveFinished("-embedding.csv", (done) =>
    besideRows(done, { ...embeddingColumns(done), ...clusterColumns(done) }),
  );

export const saveTrace = (): Promise<void> => saveFinished("-trace.csv", traceCsv);
