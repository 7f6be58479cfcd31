// One loop makes the shown run follow the requested job. The loop has one request to a worker open at a time, so
// replies cannot overtake each other, and a burst of slider moves costs one run and not one run for each move.
//
// New data or a new graph gets a new worker, which replaces the old worker only once it has a frame to show.
// So an error or a cancel loses nothing, and all of the old worker's memory is freed.

import { batch, effect, untracked } from "@preact/signals";
import { followsCorrections, withCorrections, withOutcomeLabels } from "../corrections/correctedRun";
import { errorText } from "../format";
import { fileName, type Job, PASTED_NAME, sameProblem, sameTable } from "../job/job";
import { buildFor } from "../worker/builds";
import { Closed, Connection, connectionFor } from "../worker/connection";
import type { FrameRequest, Preview } from "../worker/protocol";
import { fetchFirstFrame, fetchFrame, fetchOutcome, fetchTunedFrame, firstRun, waitUntil } from "./frames";
import { displaySeconds } from "./pace";
import { phases } from "./phases";
import { Player, reducedMotion, skipsAnimation } from "./playback";
import { recordShownJob } from "./recentTables";
import type { FinalSnapshot, Outcome, Run, Snapshot } from "./run";
import {
  arrivingTable,
  errorMessage,
  FIRST_JOB,
  hoveredPoint,
  latestOutcome,
  type RefusedTable,
  refusedPaste,
  refusedTable,
  remark,
  requestedBlocksSize,
  requestedJob,
  shownRun,
  shownSnapshot,
  slowWorker,
} from "./signals";

/** A wait shorter than this gets no progress bar. */
const PROGRESS_DELAY_MS = 350;

interface RequestOptions {
  fromSlider?: boolean;
  /** Whether this request continues a drag. Every run of one drag is compared with the run from before the drag. */
  continuesDrag?: boolean;
  fromLesson?: boolean;
  /** The link or saved run that the job came from. An error message names it. */
  origin?: string;
  /** A message to show with the job's first frame. */
  remark?: string;
}

interface Request extends RequestOptions {
  /** The finished run that the new run is to be compared with. */
  baseline?: Outcome;
  /** The work that this request for another table has interrupted. It is taken up again if the table is refused. */
  interrupted?: [Job, Request];
}

/** How to start the job of each saved run. A starter may fix stored choices, and so return a run of another job. */
export const savedRunStarters = new WeakMap<Job, (solver: Connection, job: Job) => Promise<Run>>();

export const mainPlayer = new Player(shownSnapshot, displaySeconds);
const { halted, playhead, playing } = mainPlayer;

let latestRequest: Request = {};
let hasStarted = false;
/** Whether a worker has failed, and no run has finished or been requested since. */
let isRecovering = false;

/** Whether a request for another table would end work that the visitor is waiting for. */
const isBusy = (): boolean =>
  !halted.value && (requestedJob.value !== shownRun.value?.job || slowWorker.value !== undefined);

export function requestJob(job: Job, options: RequestOptions = {}): void {
  const keepsGraph = sameProblem(requestedJob.value, job);
  const newBaseline = keepsGraph ? latestOutcome.value : undefined;
  const interrupts =
    hasStarted && isBusy() && !options.fromSlider && job.source !== requestedJob.value.source;
  latestRequest = {
    ...options,
    baseline: options.continuesDrag ? latestRequest.baseline : newBaseline,
    interrupted: interrupts ? [requestedJob.value, latestRequest] : undefined,
  };
  isRecovering = false;
  batch(() => {
    requestedJob.value = job;
    errorMessage.value = undefined;
    halted.value = false;
  });
  if (!keepsGraph) slowWorker.value?.close();
}

/** Gives up the requested job, keeps the shown run, and shows `message`. */
function revertToShown(message: string): void {
  const run = shownRun.value;
  batch(() => {
    errorMessage.value = message;
    if (run) requestedJob.value = run.job;
    if (run && !run.solver.ended.value) return;
    playing.value = false;
    halted.value = true;
  });
}

export function cancel(): void {
  slowWorker.value?.close();
  revertToShown(
    shownRun.value ? "Cancelled. The earlier result is kept." : "Cancelled. Choose data to continue.",
  );
}

/** Waits for `work`, and shows the worker's progress if the wait is long. */
export async function withProgress<T>(solver: Connection, work: () => Promise<T>): Promise<T> {
  solver.progress.value = undefined;
  const timer = setTimeout(() => (slowWorker.value = solver), PROGRESS_DELAY_MS);
  try {
    return await work();
  } finally {
    clearTimeout(timer);
    if (slowWorker.value === solver) slowWorker.value = undefined;
  }
}

/** The iteration at which a new run is first shown. `base` is the shown run, if the new run shares its graph. */
function firstIteration(job: Job, base: Run | undefined, fromSlider: boolean): number {
  if (savedRunStarters.has(job) || skipsAnimation(fromSlider)) return Infinity;
  // Tuning the penalty does not change the graph phase, so that phase is not played again.
  const trace = base && base.job.settings.start === job.settings.start && shownSnapshot.value?.trace;
  return trace ? phases(trace).graphPhaseEnd : 0;
}

/** The sheets of a table that the worker could not read, or could not use. */
async function sheetsOf(solver: Connection, job: Job, preview?: Preview): Promise<string[]> {
  const listed = preview?.sheets ?? (await solver.call((engine) => engine.sheets()).catch(() => []));
  const shown = shownRun.value;
  return !listed.length && shown?.job.source === job.source ? shown.preview.sheets : listed;
}

/** Keeps a table that was refused, so that the visitor can correct it, and returns the message about it. */
function refuse(refused: RefusedTable, error: unknown, origin?: string): string {
  const { source } = refused.job;
  const isNewTable = !shownRun.value || !sameTable(shownRun.value.job, refused.job);
  if (isNewTable && !origin) refusedTable.value = refused;
  if (source.kind === "own" && source.name === PASTED_NAME && source !== shownRun.value?.job.source)
    refusedPaste.value = { text: source.bytes, reason: errorText(error) };
  const sheet = refused.job.read.sheet ? ` (${refused.job.read.sheet})` : "";
  return `${origin ?? (isNewTable ? fileName(source) + sheet : "That setting")} cannot be used: ${errorText(error)}`;
}

/** Tells the visitor why the requested job could not be started, and goes back to what the page did before. */
function reportRejection(refused: RefusedTable, error: unknown, { origin, interrupted }: Request): void {
  const message = refuse(refused, error, origin);
  // A first visit by a broken link still gets a sample.
  const earlier = interrupted ?? (!shownRun.value && origin ? [FIRST_JOB, {}] : undefined);
  if (earlier)
    batch(() => {
      [requestedJob.value, latestRequest] = earlier;
      errorMessage.value = message;
    });
  else revertToShown(message);
}

let latestNewTable: Job | undefined;

/** Requests the job of a file that the visitor has opened. Work in progress goes on until that file has been read. */
export async function requestNewTable(job: Job, options: RequestOptions = {}): Promise<void> {
  latestNewTable = job;
  if (hasStarted && isBusy()) {
    const solver = new Connection();
    try {
      await solver.read(job);
    } catch (error) {
      // A saved run may still open with the dialect that it was saved with.
      if (!savedRunStarters.has(job)) {
        errorMessage.value = refuse({ job, sheets: await sheetsOf(solver, job) }, error, options.origin);
        return;
      }
    } finally {
      solver.close();
    }
  }
  if (latestNewTable === job) requestJob(job, options);
}

/** Begins a run of `job`, and shows its first frame. */
async function start(job: Job, request: Request): Promise<void> {
  const { fromSlider = false, fromLesson = false, baseline } = request;
  const before = shownRun.value;
  const startSaved = savedRunStarters.get(job);
  const reusesWorker = before && !startSaved && !before.solver.ended.value && sameProblem(before.job, job);
  const base = reusesWorker ? before : undefined;
  const solver = base?.solver ?? connectionFor(job);
  // The same job is started again only after its worker has ended. The playhead then stays where it is.
  const isResumed = job === before?.job;
  const n = isResumed ? playhead.value : firstIteration(job, base, fromSlider);
  // On the same graph the worker replies after one step, so that a slider responds at once.
  const timeLimit = base ? 0 : reducedMotion.matches ? PROGRESS_DELAY_MS : undefined;
  const blocks = requestedBlocksSize.value;
  const frameRequest: FrameRequest = { n: Math.floor(n), solveAhead: n === Infinity, blocks, timeLimit };
  let preview: Preview | undefined;

  const beginRun = async (): Promise<Run> => {
    if (startSaved) return startSaved(solver, job);
    preview = await solver.read(job);
    const isNewTable = !before || !sameTable(before.job, job);
    if (isNewTable) arrivingTable.value = { job, preview, solver };
    const run = await firstRun(solver, job, preview, isNewTable && buildFor(job) === "full");
    // A change of k needs a new worker, but the points keep their names.
    return isNewTable ? run : { ...run, pointNames: before.pointNames };
  };
  try {
    const first = await withProgress(solver, () =>
      base
        ? fetchTunedFrame(base, job, frameRequest, { baseline, earlierOutcome: latestOutcome.value })
        : beginRun().then((run) => fetchFirstFrame(run, frameRequest)),
    );
    batch(() => {
      shownSnapshot.value = first;
      arrivingTable.value = undefined;
      if (startSaved) savedRunStarters.set(first.run.job, startSaved);
      if (requestedJob.value === job) requestedJob.value = first.run.job;
      // An error that is still shown is about a table that was refused while this job was being worked on.
      if (!errorMessage.value) refusedTable.value = undefined;
      remark.value = request.remark;
      if (!base) hoveredPoint.value = undefined;
      if (!isResumed) mainPlayer.moveTo(n === Infinity ? n : first.frame.n, true);
      recordShownJob(before?.job, first.run.job, fromLesson);
    });
    if (!base) before?.solver.release();
  } catch (error) {
    arrivingTable.value = undefined;
    const sheets = await sheetsOf(solver, job, preview);
    if (!base) solver.close();
    const isObsolete = error instanceof Closed || base?.solver.ended.value || job !== requestedJob.value;
    if (!isObsolete) reportRejection({ job, preview, sheets }, error, request);
  }
}

/** After a worker fails, the loop repeats its run once. A second failure stops the loop: the run may be the cause. */
function reportWorkerFailure({ message }: Error): void {
  const isSecondFailure = isRecovering;
  isRecovering = true;
  if (isSecondFailure)
    revertToShown(`The solver stopped again (${message}). Your data is intact; try other settings.`);
  else errorMessage.value = `The solver stopped (${message}) and was started again. Your data is intact.`;
}

async function showFrame(snapshot: Snapshot, request: FrameRequest): Promise<void> {
  const next = await fetchFrame(snapshot, request);
  if (requestedJob.value === next.run.job) shownSnapshot.value = withOutcomeLabels(next);
}

async function showOutcome(snapshot: Snapshot): Promise<void> {
  const { outcome } = snapshot;
  const next = await withCorrections(outcome ? { ...snapshot, outcome } : await fetchOutcome(snapshot));
  shownSnapshot.value = next;
  if (!outcome) remark.value ??= next.outcome.remark;
  isRecovering = false;
}

/** The next step of the loop, or undefined if the shown frame is the requested one. */
function nextTask(): (() => Promise<void>) | undefined {
  if (halted.value) return undefined;
  const snapshot = shownSnapshot.value;
  const job = requestedJob.value;
  if (snapshot?.run.job !== job) return () => start(job, latestRequest);
  const { solver } = snapshot.run;
  if (solver.ended.value) return () => start(job, {});
  const closingOnError = (work: () => Promise<void>) => () =>
    withProgress(solver, work).catch((error) => solver.close(error));

  const { stopReason, request: shown } = snapshot;
  if (stopReason && !(snapshot.outcome && followsCorrections(snapshot.outcome)))
    return closingOnError(() => showOutcome(snapshot));
  const lastSolved = snapshot.trace.length - 1;
  const wanted = {
    n: Math.floor(playhead.value),
    solveAhead: playing.value,
    blocks: requestedBlocksSize.value,
  };
  const needsSolving = !stopReason && (wanted.solveAhead || wanted.n > lastSolved);
  const hasMoved = Math.min(wanted.n, lastSolved) !== Math.min(shown.n, lastSolved);
  if (needsSolving || hasMoved || wanted.blocks !== shown.blocks)
    return closingOnError(() => showFrame(snapshot, wanted));
  if (playing.value && mainPlayer.atEnd()) return async () => mainPlayer.moveTo(lastSolved, false);
  return undefined;
}

/** Runs the requested job to its end. Resolves to null if the visitor pauses or asks for another job first. */
export async function finishRun(): Promise<FinalSnapshot | null> {
  const job = requestedJob.value;
  const isAbandoned = (): boolean => requestedJob.value !== job || halted.value;
  halted.value = false;
  await waitUntil(() => shownRun.value?.job === job || isAbandoned() || undefined);
  if (isAbandoned()) return null;
  mainPlayer.moveTo(Infinity, true);
  return waitUntil(() => {
    const snapshot = shownSnapshot.value;
    if (
      snapshot?.outcome &&
      followsCorrections(snapshot.outcome) &&
      snapshot.run.job === job &&
      !snapshot.run.solver.ended.value &&
      mainPlayer.atEnd()
    )
      return { ...snapshot, outcome: snapshot.outcome };
    const isCorrecting = snapshot?.outcome && !followsCorrections(snapshot.outcome) && !halted.value;
    return requestedJob.value !== job || !(playing.value || isCorrecting) ? null : undefined;
  });
}

export async function runSessionLoop(): Promise<never> {
  hasStarted = true;
  effect(() => {
    const error = shownRun.value?.solver.ended.value;
    if (error && !(error instanceof Closed)) untracked(() => reportWorkerFailure(error));
  });
  for (;;) {
    await waitUntil(nextTask);
    await nextTask()?.();
  }
}
