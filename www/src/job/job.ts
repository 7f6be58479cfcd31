import type { Inspection, ReadOptions, Role } from "varsmooth";
import type { NodesFile } from "./nodes";
import { NO_COLUMN_OPTIONS, withoutText } from "./readings";
import { SAMPLES, type SampleName, sampleAddress, sampleFile } from "./samples";
import { SETTING_NAMES, type Settings, settingsAsText, TUNING_SETTINGS } from "./settings";
import { SHAPE_CONTROLS, SHAPES, type ShapeName, shapeFile, shapeText } from "./shapes";

/** Where a table comes from. An upload, a paste and a drawing are all the visitor's "own". */
export type Source =
  | { kind: "sample"; name: SampleName }
  | { kind: "shape"; name: ShapeName; size: number; noise: number }
  | { kind: "own"; name: string; bytes: Blob };

/** Everything that determines a run. A job is never mutated, so its parts can be compared by identity. */
export interface Job {
  source: Source;
  read: ReadOptions;
  settings: Settings;
  /** A table about the nodes, if the source is a list of edges and the visitor gave a second file. */
  nodes?: NodesFile;
}

export const isBuiltIn = (name: string): name is SampleName | ShapeName =>
  Object.hasOwn(SAMPLES, name) || Object.hasOwn(SHAPES, name);

const isShape = (name: string): name is ShapeName => Object.hasOwn(SHAPES, name);

export function builtInJob(name: SampleName | ShapeName): Job {
  if (!isShape(name)) return { source: { kind: "sample", name }, read: {}, settings: { k: SAMPLES[name].k } };
  const { size, noise } = SHAPE_CONTROLS;
  const source: Source = { kind: "shape", name, size: size.initial, noise: noise.initial };
  return { source, read: {}, settings: { k: SHAPES[name].shares.length } };
}

export const ownJob = (name: string, bytes: Blob): Job => ({
  source: { kind: "own", name, bytes },
  read: {},
  settings: {},
});

/** The file name that pasted text gets. */
export const PASTED_NAME = "pasted.csv";

export const withSettings = (job: Job, change: Settings): Job => ({
  ...job,
  settings: { ...job.settings, ...change },
});

/** Changes what the table is read as. Settings for points do not suit a graph, so only k is kept. */
export const withInput = (job: Job, input: Settings["input"]): Job => ({
  ...job,
  settings: { k: job.settings.k, input },
});

/** How the reader treats gaps unless it is told otherwise. */
export const DEFAULT_MISSING = "similar";

/** Sets the extra values that are read as gaps. */
export const withGaps = (job: Job, values: NonNullable<ReadOptions["naValues"]>): Job => ({
  ...job,
  read: { ...job.read, naValues: values.length ? values : undefined },
});

export function withRole(job: Job, columns: number[], role: Role): Job {
  // A table has at most one label column, so a new choice of it replaces the earlier one.
  const others = (job.read.roles ?? []).filter(
    (one) => !columns.some((column) => column === one.column) && !(role === "label" && one.role === role),
  );
  const roles = [...others, ...columns.map((column) => ({ column, role }))];
  // A column of text replaces the guessed features, so they come back when it is left out.
  return { ...job, read: { ...(role === "feature" ? job.read : withoutText(job.read, columns)), roles } };
}

/**
 * Changes how the file is read. Roles and readings refer to columns by position, so they are reset if the change can move the
 * columns. `inUse` is the way in which the file is read now.
 */
export function withDialect(job: Job, part: ReadOptions, inUse?: Inspection["dialect"]): Job {
  const read = { ...job.read, ...part };
  const movesColumns =
    Boolean(read.transpose) !== Boolean(job.read.transpose) ||
    (read.separator !== job.read.separator && read.separator !== inUse?.separator);
  return { ...job, read: movesColumns ? { ...read, ...NO_COLUMN_OPTIONS } : read };
}

type Choices = Pick<Job, "read" | "settings">;

/** Whether two jobs have equal reading options and settings, even if one of them was stored and read again. */
export function sameChoices(a: Choices, b: Choices): boolean {
  const [first, second] = [a, b].map(({ read, settings }) =>
    JSON.stringify([read, settingsAsText(settings)]),
  );
  return first === second;
}

export const sameTable = (a: Job, b: Job): boolean =>
  a.source === b.source && a.read === b.read && a.nodes === b.nodes && a.settings.input === b.settings.input;

/** Whether two jobs have the same graph, and so can share a worker. */
export const sameProblem = (a: Job, b: Job): boolean =>
  sameTable(a, b) &&
  SETTING_NAMES.every((name) => TUNING_SETTINGS.includes(name) || a.settings[name] === b.settings[name]);

export function fileName(source: Source): string {
  if (source.kind === "own") return source.name;
  return source.kind === "shape" ? shapeFile(source.name) : sampleFile(source.name);
}

/** Fetches a file of this site. On failure it throws a message for the visitor that names `what`. */
export async function fetchSiteFile(address: string, what: string): Promise<Blob> {
  const response = await fetch(address).catch(() => undefined);
  if (!response?.ok) throw new Error(`${what} could not be loaded; check the connection and try again`);
  return response.blob();
}

export async function bytesOf(source: Source): Promise<Blob> {
  if (source.kind === "own") return source.bytes;
  if (source.kind === "shape") return new Blob([shapeText(source.name, source.size, source.noise)]);
  return fetchSiteFile(sampleAddress(source.name), `the sample ${source.name}`);
}
