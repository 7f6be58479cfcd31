// Keeps the browser's history in step with the shown run. Another table gets a new entry, so that Back returns to the
// table before. A change of a setting or of the tab rewrites the current entry.

import { effect, signal } from "@preact/signals";
import { errorText } from "../format";
import type { Chosen } from "../job/chosen";
import { tableId } from "../job/identity";
import { type Job, sameChoices } from "../job/job";
import { readLink } from "../job/link";
import { storedTable } from "../keep/storedTable";
import { loadOrReport } from "../lazy";
import { currentLink, currentView, openView } from "./address";
import { lessonJobs, ownJobOf } from "./recentTables";
import { requestJob } from "./session";
import { errorMessage, FIRST_JOB, remark, requestedJob, shownRun } from "./signals";

/** Browsers limit how often the URL may change, and a slider would exceed that limit. So a burst of writes is cut off. */
const [MAX_BURST, BURST_MS] = [8, 3000];
/** After a burst, the entry is written once the run has not changed for this long. */
const DEBOUNCE_MS = 200;
const RESTORE_TIMEOUT_MS = 2000;

/** What an entry holds for an own table, of which the URL says nothing. `table` is its `tableId`. */
type OwnState = Chosen & { table: string; view: string };

/** Jobs with the same subject share an entry. A shape's sliders change its table, but not its subject. */
const subjectOf = ({ source }: Job): string => (source.kind === "own" ? tableId(source) : source.name);

/** The job that the current entry stands for, which may still be loading. */
let entryJob: Job | undefined;
/** The latest job that was both requested and shown. */
let settledJob: Job | undefined;
let pendingWrite: (() => void) | undefined;
let writeTimes: number[] = [];
/** The number of entries whose table is being read from the browser's storage. */
const restoring = signal(0);

function stateOf(job: Job): OwnState | null {
  const { source, read, settings } = job;
  return source.kind === "own" ? { table: tableId(source), read, settings, view: currentView() } : null;
}

function write(method: "pushState" | "replaceState", state: OwnState | null, link: string): void {
  pendingWrite = undefined;
  writeTimes = [performance.now(), ...writeTimes].slice(0, MAX_BURST);
  try {
    history[method](state, "", link);
  } catch {
    // The browser's limit on changes was reached after all. The next change writes the entry.
  }
}

function openLink(): void {
  try {
    const { job, view = "run" } = readLink(location.hash);
    requestJob(job, { origin: "The link" });
    openView(view);
  } catch (error) {
    errorMessage.value = `The link cannot be used: ${errorText(error)}`;
  }
}

/** If the database hangs, the page goes on without the table after a timeout. */
async function restoreStoredTable(wanted?: OwnState): Promise<void> {
  restoring.value++;
  const restored = loadOrReport(import("../keep/storage")).then((part) => part?.restore(wanted));
  await Promise.race([restored, new Promise((resolve) => setTimeout(resolve, RESTORE_TIMEOUT_MS))]);
  entryJob = requestedJob.value;
  restoring.value--;
}

function openOwnTable(state: OwnState): void {
  const { table, read, settings, view } = state;
  const known = ownJobOf(table);
  if (known) requestJob(sameChoices(known, state) ? known : { ...known, read, settings });
  else if (storedTable.value?.id === table) restoreStoredTable(state);
  else remark.value = "The table that you had open there is no longer in the browser. Open its file again.";
  openView(view);
}

/** Opens the entry that the visitor has gone to with Back, Forward or a link. */
function openEntry(): void {
  // That write was meant for the entry that the visitor has left.
  pendingWrite = undefined;
  restoring.value++;
  if (location.hash) openLink();
  else if (history.state?.table) openOwnTable(history.state);
  else requestJob(FIRST_JOB);
  entryJob = requestedJob.value;
  restoring.value--;
}

/** Writes the shown job to the history. Returns a function that cancels the write if it is delayed. */
function recordJob(job: Job): (() => void) | undefined {
  const [state, link] = [stateOf(job), currentLink()];
  // After a rejected link the earlier job is shown again, and takes over the link's entry.
  const isNewChoice = settledJob !== undefined && job !== settledJob && job !== entryJob;
  const needsEntry =
    isNewChoice && (lessonJobs.has(job) || !entryJob || subjectOf(job) !== subjectOf(entryJob));
  settledJob = entryJob = job;
  if (needsEntry) {
    pendingWrite?.();
    write("pushState", state, link);
    return undefined;
  }
  const isWritten = link === location.href && JSON.stringify(state) === JSON.stringify(history.state);
  pendingWrite = isWritten ? undefined : () => write("replaceState", state, link);
  if (performance.now() - (writeTimes[MAX_BURST - 1] ?? -Infinity) > BURST_MS) pendingWrite?.();
  const timer = setTimeout(() => pendingWrite?.(), DEBOUNCE_MS);
  return () => clearTimeout(timer);
}

/** Requests the job of the first entry, which is a link or else the stored table, and then follows the history. */
export async function followHistory(): Promise<void> {
  const { state } = history;
  if (location.hash) openLink();
  else {
    if (state?.view) openView(state.view);
    if (storedTable.value) await restoreStoredTable(state?.table ? state : undefined);
  }
  addEventListener("popstate", openEntry);
  effect(() => {
    // An error may mean that the URL holds a broken link, so the URL is checked again after every error.
    void errorMessage.value;
    // While a job is loading, the shown run is not the one that the current entry stands for.
    const isSettled = !restoring.value && shownRun.value?.job === requestedJob.value;
    return isSettled ? recordJob(requestedJob.value) : undefined;
  });
}
