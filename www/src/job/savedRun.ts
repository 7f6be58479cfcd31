// A saved run is one line of JSON, then the bytes of its table exactly as they were given.
import { bytesOf, fileName, type Job } from "./job";
import { parseRead } from "./link";
import { parseStored, refusal } from "./settings";

const FORMAT = "varsmooth-run";
const VERSION = 1;
const OPENING = `{"format":"${FORMAT}"`;
/** Room for a role for each of the most columns that a table may have. */
const LONGEST_HEADER = 4_000_000;
const NEWLINE = 10;

export const EXTENSION = ".varsmooth";

export async function writeSavedRun({ source, read, settings }: Job): Promise<Blob> {
  const table = await bytesOf(source);
  const name = fileName(source);
  const header = { format: FORMAT, version: VERSION, name, bytes: table.size, read, settings };
  return new Blob([JSON.stringify(header), "\n", table]);
}

export const isSavedRun = async (file: File): Promise<boolean> =>
  file.name.endsWith(EXTENSION) || (await file.slice(0, OPENING.length).text()) === OPENING;

async function readHeader(line: Blob): Promise<Record<string, unknown>> {
  const header = await new Response(line).json().catch(() => undefined);
  if (header?.format !== FORMAT) throw new Error("its first line is not the header of a saved run");
  return header;
}

export async function readSavedRun(file: Blob): Promise<Job> {
  const start = new Uint8Array(await file.slice(0, LONGEST_HEADER).arrayBuffer()).indexOf(NEWLINE) + 1;
  const { version, name, bytes, read, settings } = await readHeader(file.slice(0, start));
  if (version !== VERSION) throw refusal("its version", String(version), `${VERSION} for this page`);
  const table = file.slice(start);
  if (table.size !== bytes) throw new Error(`its table has ${table.size} bytes, but was saved with ${bytes}`);
  if (typeof name !== "string" || !(settings instanceof Object)) {
    throw new Error("its header lacks the table's name or the settings");
  }
  return {
    source: { kind: "own", name, bytes: table },
    read: parseRead(JSON.stringify(read ?? null)),
    settings: parseStored({ ...settings }),
  };
}
