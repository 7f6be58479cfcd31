// A saved run is one line of JSON, then the bytes of its table exactly as they were given, and then those of
// its table about the nodes, if it has one.
import type { Corrections } from "../corrections/corrections";
import { readCorrections, writeCorrections } from "../corrections/storedCorrections";
import type { TypedName } from "../state/clusterNames";
import type { Chosen } from "./chosen";
import { identify } from "./identity";
import { fileName, type Job } from "./job";
import type { NodesFile } from "./nodes";
import { invalidValue } from "./settings";
import {
  type Fields,
  isCount,
  isObject,
  isText,
  list,
  readChoices,
  readTypedNames,
  writeChoices,
  writeTypedNames,
} from "./stored";

const FORMAT = "varsmooth-run";
const VERSION = 3;
const SIGNATURE = `{"format":"${FORMAT}"`;
/** Enough for the roles, labels and names of the largest table that can be read. */
const MAX_HEADER_BYTES = 32_000_000;
const NEWLINE = 10;

export const EXTENSION = ".varsmooth";

/** The result that is saved with a job. */
export interface SavedResult {
  chosen: Chosen;
  /** The positions of the feature columns that the library set aside. In a file of version 2 it set none aside. */
  setAside: number[];
  /** The cluster number of each point. */
  labels: number[];
  /** Each cluster's name, typed or automatic. */
  names: string[];
  /** All typed names, including names for clusters that only other settings give. */
  typed: TypedName[];
  /** The visitor's changes to the clusters. `labels` and `names` describe the clusters before them. */
  corrections?: Corrections;
}

export interface SavedRun {
  job: Job;
  /** A file of version 1 has no result. */
  result?: SavedResult;
}

/** The first line of a saved run. `bytes` is the size of the table that follows. */
export function writeHeader(job: Job, bytes: number, result: SavedResult): string {
  const nodes = job.nodes && { ...job.nodes, bytes: job.nodes.bytes.size };
  const { chosen, setAside, labels, names } = result;
  const typed = writeTypedNames(result.typed);
  const corrections = result.corrections && writeCorrections(result.corrections);
  const header = {
    format: FORMAT,
    version: VERSION,
    name: fileName(job.source),
    bytes,
    nodes,
    ...writeChoices(job),
  };
  return `${JSON.stringify({ ...header, chosen, setAside, names, labels, typed, corrections })}\n`;
}

export const isSavedRun = async (file: File): Promise<boolean> =>
  file.name.endsWith(EXTENSION) || (await file.slice(0, SIGNATURE.length).text()) === SIGNATURE;

function readResult(header: Fields): SavedResult {
  const names = list("names", header.names, isText, "text");
  const isLabel = (value: unknown): value is number => isCount(value) && value < names.length;
  const chosen = readChoices("the choices that were made", header.chosen);
  list("the chosen roles", chosen.read.roles, isObject, "a column with its role");
  list("the chosen one-hot columns", chosen.read.oneHot, isCount, "a column's position");
  const labels = list("labels", header.labels, isLabel, `a cluster's number, from 0 to ${names.length - 1}`);
  return {
    chosen,
    setAside: header.version === 2 ? [] : list("setAside", header.setAside, isCount, "a column's position"),
    names,
    labels,
    typed: readTypedNames(header.typed),
    corrections: header.corrections === undefined ? undefined : readCorrections(header.corrections, labels),
  };
}

/** The table about the nodes, which ends the saved run. */
function readNodes(nodes: unknown, body: Blob): NodesFile | undefined {
  if (nodes === undefined) return undefined;
  const { name, bytes, sheet } = isObject(nodes) ? nodes : ({} as Fields);
  if (!isText(name) || !isCount(bytes) || !(sheet === undefined || isText(sheet)))
    throw invalidValue("nodes", JSON.stringify(nodes), "a name, a number of bytes and perhaps a sheet");
  return { name, sheet, bytes: body.slice(Math.max(body.size - bytes, 0)) };
}

export async function readSavedRun(file: Blob): Promise<SavedRun> {
  const start = new Uint8Array(await file.slice(0, MAX_HEADER_BYTES).arrayBuffer()).indexOf(NEWLINE) + 1;
  const header = await new Response(file.slice(0, start)).json().catch(() => undefined);
  if (header?.format !== FORMAT) throw new Error("its first line is not the header of a saved run");
  const { version, name, bytes } = header;
  if (![1, 2, VERSION].includes(version))
    throw invalidValue("its version", String(version), `1, 2 or ${VERSION} for this page`);
  const nodes = readNodes(header.nodes, file.slice(start));
  const table = file.slice(start, file.size - (nodes?.bytes.size ?? 0));
  if (table.size !== bytes) throw new Error(`its table has ${table.size} bytes, but was saved with ${bytes}`);
  if (!isText(name)) throw new Error("its header lacks the table's name");
  await identify(table);
  return {
    job: { source: { kind: "own", name, bytes: table }, nodes, ...readChoices("the settings", header) },
    result: version === 1 ? undefined : readResult(header),
  };
}
