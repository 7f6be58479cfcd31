// The visitor's last table, in the browser's own database. It is a saved run in two parts, so that a change of a
// setting does not write the table again.
import { signal } from "@preact/signals";
import { clear, createStore, get, getMany, setMany } from "idb-keyval";
import { reason } from "../format";
import type { Source } from "../job/job";
import { readSavedRun } from "../job/savedRun";
import { ownJobs } from "../state/recentTables";
import { job, message, type Outcome } from "../state/signals";
import { headerOf, reopen } from "./saved";
import { keptName, setMark } from "./storedName";

const ORIGIN = "The table that was kept";

const store = createStore("varsmooth", "kept");

/** Tabs share the database, so both parts carry a number that stands for their table. */
const ids = new WeakMap<Source, number>();

/** The table that this page last tried to keep, and whether the browser took it. */
export const written = signal<{ source: Source; kept: boolean }>();
/** The tables that had been opened when the visitor had the page forget. */
export const forgotten = signal<Source[]>([]);
/** How many changes are still on their way to the disk. */
export const pending = signal(0);

let queue = Promise.resolve();
let newest: Outcome | undefined;

function inTurn(work: () => Promise<void>): void {
  pending.value = pending.peek() + 1;
  queue = queue.then(work).finally(() => pending.value--);
}

async function wipe(): Promise<void> {
  await clear(store);
  setMark(undefined);
}

async function write(done: Outcome): Promise<void> {
  const { source } = done.run.job;
  if (source.kind !== "own" || newest !== done || forgotten.value.includes(source)) return;
  const id = ids.get(source) ?? Math.random();
  ids.set(source, id);
  try {
    const parts: [string, unknown][] = [["run", { id, header: headerOf(done, source.bytes.size) }]];
    if ((await get("id", store)) !== id) parts.push(["id", id], ["table", source.bytes]);
    // The mark comes first, so that nothing is ever kept without the page saying so.
    setMark(source.name);
    await setMany(parts, store);
    written.value = { source, kept: true };
  } catch {
    // A reload must not bring back an older table, or older names, as if they were the last.
    await wipe().catch(() => undefined);
    written.value = { source, kept: false };
  }
}

export function keep(done: Outcome): void {
  newest = done;
  inTurn(() => write(done));
}

/** No table of this visit so far is then kept again, until that is asked for. */
export function forget(): void {
  forgotten.value = ownJobs.value.map(({ source }) => source);
  inTurn(() =>
    wipe().catch((error) => {
      message.value = `${ORIGIN} could not be forgotten (${reason(error)}); clear this site's data in the browser.`;
    }),
  );
}

/** Opens the kept table, unless the visitor has chosen another by the time that it is read. */
export async function restore(): Promise<void> {
  const before = job.value;
  try {
    const [run, id, table] = await getMany(["run", "id", "table"], store);
    // The browser has cleared the database to make room.
    if (run === undefined && table === undefined) return setMark(undefined);
    if (run?.id !== id || !(table instanceof Blob)) throw new Error("its parts do not belong together");
    // A copy, which outlasts the stored one.
    const saved = await readSavedRun(new Blob([run.header, await table.arrayBuffer()]));
    ids.set(saved.job.source, id);
    written.value = { source: saved.job.source, kept: true };
    if (job.value === before) reopen(saved, ORIGIN);
  } catch (error) {
    message.value = `${ORIGIN} cannot be used: ${reason(error)}. Open ${keptName.value ?? "it"} again.`;
  }
}
