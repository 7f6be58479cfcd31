import { errorText } from "../format";
import { identify, tableId } from "../job/identity";
import { type Job, ownJob, sameChoices } from "../job/job";
import { type NodesFile, withNodes } from "../job/nodes";
import { notOpened, type Opening, openAfter, openTogether } from "../job/pairing";
import { isSavedRun, readSavedRun } from "../job/savedRun";
import { loadOrReport } from "../lazy";
import { forgotten } from "../state/keptWork";
import { resumed } from "../state/lastJobs";
import { ownJobOf } from "../state/recentTables";
import { requestJob, requestNewTable, savedRunStarters, withProgress } from "../state/session";
import { errorMessage, remark, requestedJob, shownRun } from "../state/signals";
import { Closed, Connection } from "../worker/connection";
import { decideForAllTabs } from "./otherTabs";
import { reopen } from "./saved";

/** This is above the reader's size limit. A larger file is passed on without a copy, and the reader rejects it. */
const MAX_COPIED_BYTES = 2 ** 28;

const RESUMED =
  "You have opened this table before, so its settings are back. For the default ones, click Forget and open it again.";

/** Copies a file, because a File can no longer be read once it has changed on disk, and gives the copy its identity. */
async function copyOf(file: File): Promise<Blob> {
  if (file.size > MAX_COPIED_BYTES) return file;
  const bytes = new Blob([await file.arrayBuffer()]);
  await identify(bytes);
  return bytes;
}

/** To open a forgotten table again is to ask for it to be kept. Returns whether it was forgotten. */
function keepIfForgotten({ source }: Job): boolean {
  const isForgotten = forgotten.value.includes(tableId(source));
  if (isForgotten) decideForAllTabs({ keep: tableId(source) });
  return isForgotten;
}

/** Opens a table with the settings that it last had, unless it was forgotten since or comes with its nodes. */
function openTable(fresh: Job, remark?: string): Promise<void> {
  if (keepIfForgotten(fresh) || fresh.nodes) return requestNewTable(fresh, { remark });
  const known = ownJobOf(tableId(fresh.source));
  const job = known ? { ...known, source: fresh.source } : resumed(fresh);
  const starter = known && savedRunStarters.get(known);
  if (starter) savedRunStarters.set(job, starter);
  return requestNewTable(job, { remark: remark ?? (sameChoices(job, fresh) ? undefined : RESUMED) });
}

/** Compares files in a worker of its own, so that the run on show is not disturbed. */
function inWorker(decide: (solver: Connection) => Promise<Opening>): Promise<Opening> {
  const solver = new Connection();
  return withProgress(solver, () => decide(solver)).finally(() => solver.close());
}

function chooseOpening(files: NodesFile[]): Promise<Opening> | Opening {
  if (files.length > 1) return inWorker((solver) => openTogether(solver, files));
  const [job, run] = [requestedJob.value, shownRun.value];
  const showsOwnNetwork = job.source.kind === "own" && run?.job.source === job.source && run.data.nodes;
  if (showsOwnNetwork) return inWorker((solver) => openAfter(solver, job, files[0]));
  return { job: ownJob(files[0].name, files[0].bytes) };
}

async function reportingErrors({ name }: File, work: () => Promise<void>): Promise<void> {
  await work().catch((error: unknown) => {
    if (!(error instanceof Closed)) errorMessage.value = `${name} cannot be used: ${errorText(error)}`;
  });
}

async function openSavedRun(file: File, others: File[]): Promise<void> {
  const saved = await readSavedRun(await copyOf(file));
  keepIfForgotten(saved.job);
  const also = others.length ? `${notOpened(others)} A saved run is opened by itself.` : undefined;
  await reopen(saved, { origin: `The saved run ${file.name}`, remark: also });
}

const isModel = async (file: File): Promise<boolean> =>
  file.name.endsWith(".model.json") ||
  /^\s*\{\s*"format"\s*:\s*"varsmooth-model"/.test(await file.slice(0, 100).text());

async function openModel(file: File, others: File[]): Promise<void> {
  const [part, model] = await Promise.all([loadOrReport(import("../newRows/PlaceDialog")), copyOf(file)]);
  if (!part) return;
  errorMessage.value = undefined;
  await part.placeInModel(file.name, model);
  if (others.length) remark.value = `${notOpened(others)} A model is opened by itself.`;
}

/** Opens a table, a saved run, a model, or a list of edges with a table about its nodes. */
export const openFiles = ([first, ...others]: File[]): Promise<void> =>
  reportingErrors(first, async () => {
    if (await isSavedRun(first)) return openSavedRun(first, others);
    if (await isModel(first)) return openModel(first, others);
    const copies = [first, ...others].map(async (file) => ({ name: file.name, bytes: await copyOf(file) }));
    const opening = await chooseOpening(await Promise.all(copies));
    // Files that were not opened are named even if the chosen one is refused.
    if (others.length) remark.value = opening.remark;
    await openTable(opening.job, opening.remark);
  });

/** Joins a table to the nodes of the requested network, however few of them it names. */
export const openNodes = (file: File): Promise<void> =>
  reportingErrors(file, async () => {
    const nodes = { name: file.name, bytes: await copyOf(file) };
    requestJob(withNodes(requestedJob.value, nodes), { origin: file.name });
  });
