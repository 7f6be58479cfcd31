// Stores the visitor's last table in IndexedDB as a saved run. The header and the table are separate records, so that a
// change of a setting does not write the table again.

import { signal } from "@preact/signals";
import { clear, createStore, get, getMany, setMany } from "idb-keyval";
import { errorText } from "../format";
import type { Source } from "../job/job";
import { readSavedRun } from "../job/savedRun";
import { ownJobs } from "../state/recentTables";
import type { Outcome } from "../state/run";
import { errorMessage, requestedJob } from "../state/signals";
import { headerOf, reopen } from "./saved";
import { setStoredName, storedName } from "./storedName";

const ORIGIN = "The table that was kept";

const store = createStore("varsmooth", "kept");

/** Browser tabs share the database, so the header and the table are both stored with an id that ties them together. */
const ids = new WeakMap<Source, number>();

/** The table that this page last tried to store, and whether that succeeded. */
export const lastWrite = signal<{ source: Source; kept: boolean }>();
/** The tables that were open when the visitor pressed "Forget". They are not stored again. */
export const forgotten = signal<Source[]>([]);
/** The number of changes to the database that have not finished. */
export const pendingWrites = signal(0);

let queue = Promise.resolve();
let newest: Outcome | undefined;

function enqueue(work: () => Promise<void>): void {
  pendingWrites.value = pendingWrites.peek() + 1;
  queue = queue.then(work).finally(() => pendingWrites.value--);
}

async function clearStorage(): Promise<void> {
  await clear(store);
  setStoredName(undefined);
}

async function write(outcome: Outcome): Promise<void> {
  const { source } = outcome.run.job;
  if (source.kind !== "own" || newest !== outcome || forgotten.value.includes(source)) return;
  const id = ids.get(source) ?? Math.random();
  ids.set(source, id);
  try {
    const parts: [string, unknown][] = [["run", { id, header: headerOf(outcome, source.bytes.size) }]];
    if ((await get("id", store)) !== id) parts.push(["id", id], ["table", source.bytes]);
    // The name is stored first, so that the page always tells the visitor about a stored table.
    setStoredName(source.name);
    await setMany(parts, store);
    lastWrite.value = { source, kept: true };
  } catch {
    // The old records are deleted, so that a reload does not present an older table or older names as the latest.
    await clearStorage().catch(() => undefined);
    lastWrite.value = { source, kept: false };
  }
}

export function storeRun(outcome: Outcome): void {
  newest = outcome;
  enqueue(() => write(outcome));
}

/** Deletes the stored table. No table opened so far is stored again until the visitor asks for that. */
export function forget(): void {
  forgotten.value = ownJobs.value.map(({ source }) => source);
  enqueue(() =>
    clearStorage().catch((error) => {
      errorMessage.value = `${ORIGIN} could not be forgotten (${errorText(error)}); clear this site's data in the browser.`;
    }),
  );
}

/** Opens the stored table, unless the visitor chooses other data while it is being read. */
export async function restore(): Promise<void> {
  const before = requestedJob.value;
  try {
    const [run, id, table] = await getMany(["run", "id", "table"], store);
    // The browser has cleared the database to free space.
    if (run === undefined && table === undefined) return setStoredName(undefined);
    if (run?.id !== id || !(table instanceof Blob))
      throw new Error("its stored header belongs to another table");
    // The table is copied, so that it can still be read after the stored record is deleted.
    const saved = await readSavedRun(new Blob([run.header, await table.arrayBuffer()]));
    ids.set(saved.job.source, id);
    lastWrite.value = { source: saved.job.source, kept: true };
    if (requestedJob.value === before) reopen(saved, ORIGIN);
  } catch (error) {
    errorMessage.value = `${ORIGIN} cannot be used: ${errorText(error)}. Open ${storedName.value ?? "it"} again.`;
  }
}
