// Stores the visitor's last table in IndexedDB as a saved run. The header and the table are separate records, so that a
// change of a setting does not write the table again. Tabs share the database, so both are stored with the table's id.

import { effect, signal, untracked } from "@preact/signals";
import { clear, createStore, getMany, setMany } from "idb-keyval";
import { errorText } from "../format";
import type { Chosen } from "../job/chosen";
import { tableId } from "../job/identity";
import { sameChoices } from "../job/job";
import { readSavedRun } from "../job/savedRun";
import { forgotten, localChanges } from "../state/keptWork";
import type { Outcome } from "../state/run";
import { requestJob } from "../state/session";
import { errorMessage, latestOutcome, requestedJob } from "../state/signals";
import { decideForAllTabs } from "./otherTabs";
import { reopen } from "./saved";
import { headerOf } from "./savedResult";
import { setStoredTable, storedTable } from "./storedTable";

const ORIGIN = "The table that was kept";

const store = createStore("varsmooth", "kept");

/** The id of the table that this tab last tried to store, and whether that succeeded. */
export const lastWrite = signal<{ id: string; kept: boolean }>();
/** The number of changes to the database that have not finished. */
export const pendingWrites = signal(0);

let queue = Promise.resolve();
let newest: Outcome | undefined;

function enqueue(work: () => Promise<void>): void {
  pendingWrites.value++;
  queue = queue.then(work).finally(() => pendingWrites.value--);
}

async function clearStorage(): Promise<void> {
  await clear(store);
  setStoredTable(undefined);
}

async function write(outcome: Outcome): Promise<void> {
  const { source } = outcome.run.job;
  const id = tableId(source);
  const isForgotten = (): boolean => forgotten.value.includes(id);
  if (source.kind !== "own" || newest !== outcome || isForgotten()) return;
  try {
    const header = headerOf(outcome, source.bytes.size);
    const parts: [string, unknown][] = [["run", { id, header, nodes: outcome.run.job.nodes?.bytes }]];
    const [storedId, table] = await getMany(["id", "table"], store);
    if (storedId !== id || table?.size !== source.bytes.size) parts.push(["id", id], ["table", source.bytes]);
    // The name is stored first, so that the page always tells the visitor about a stored table.
    setStoredTable({ name: source.name, id });
    await setMany(parts, store);
    lastWrite.value = { id, kept: true };
    // The visitor may have pressed "Forget" in another tab during this write.
    if (isForgotten()) await clearStorage();
  } catch {
    // The old records are deleted, so that a reload does not present an older table or older names as the latest.
    await clearStorage().catch(() => undefined);
    lastWrite.value = { id, kept: false };
  }
}

/** Stores each finished run of an own table, and stores it again when the visitor works on it in this tab. */
export function storeShownRuns(): void {
  effect(() => {
    const outcome = latestOutcome.value;
    void localChanges.value;
    newest = outcome;
    if (outcome?.run.job.source.kind === "own") untracked(() => enqueue(() => write(outcome)));
  });
}

/** Deletes all that is stored. No table that is open in any tab is stored again until the visitor asks for that. */
export function forget(): void {
  decideForAllTabs("forget");
  enqueue(() =>
    clearStorage().catch((error) => {
      errorMessage.value = `${ORIGIN} could not be forgotten (${errorText(error)}); clear this site's data in the browser.`;
    }),
  );
}

/**
 * Opens the stored table, unless the visitor chooses other data while it is being read. If it is the `wanted` table, it
 * gets the wanted settings: another tab may have stored it with other ones.
 */
export async function restore(wanted?: Chosen & { table: string }): Promise<void> {
  const before = requestedJob.value;
  try {
    const [run, id, table] = await getMany(["run", "id", "table"], store);
    // The browser has cleared the database to free space.
    if (run === undefined && table === undefined) return setStoredTable(undefined);
    if (run?.id !== id || !(table instanceof Blob))
      throw new Error("its stored header belongs to another table");
    // The table is copied, so that it can still be read after the stored record is deleted.
    const nodes = run.nodes instanceof Blob ? await run.nodes.arrayBuffer() : "";
    const saved = await readSavedRun(new Blob([run.header, await table.arrayBuffer(), nodes]));
    const { source } = saved.job;
    lastWrite.value = { id: tableId(source), kept: true };
    if (requestedJob.value !== before) return;
    // An earlier release stored no id.
    if (source.kind === "own") setStoredTable({ name: source.name, id: tableId(source) });
    if (wanted?.table === tableId(source) && !sameChoices(wanted, saved.job))
      requestJob({ ...saved.job, read: wanted.read, settings: wanted.settings }, { origin: ORIGIN });
    else await reopen(saved, { origin: ORIGIN, isKept: true });
  } catch (error) {
    errorMessage.value = `${ORIGIN} cannot be used: ${errorText(error)}. Open ${storedTable.value?.name ?? "it"} again.`;
  }
}
