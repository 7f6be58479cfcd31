// One loop brings what is on show in line with what the visitor wants. It has one question out at a time, so
// answers cannot overtake each other, and a burst of slider moves costs one run, not one each.
//
// New data or a new graph gets a new worker, which replaces the old one only once it has a frame to show.
// So a refusal or a cancel loses nothing, and the old worker's memory is given back whole.
import { batch, effect, untracked } from "@preact/signals";
import { reason } from "../format";
import { fileName, type Job, sameProblem, sameTable } from "../job/job";
import { Closed, Connection } from "../worker/connection";
import type { Ask, Preview } from "../worker/engine";
import { fetchFrame, firstRun, nextRunId, until } from "./frames";
import { phases } from "./phases";
import { hurried, Player, reducedMotion } from "./playback";
import { remember } from "./recentTables";
import type { Outcome, Run, Snapshot } from "./signals";
import {
  blocksWanted,
  FIRST_JOB,
  ghost,
  hovered,
  job,
  message,
  outcome,
  refused,
  remark,
  run,
  shown,
  slow,
} from "./signals";

const NOTICEABLE_MS = 350;

interface Request {
  fromSlider?: boolean;
  /** Whether this only goes on with a drag, which is all compared with the run before it. */
  continued?: boolean;
  fromLesson?: boolean;
  /** The link or saved run that the job came from, which then takes the blame for a refusal. */
  origin?: string;
  /** To tell the visitor once the job is on show. */
  remark?: string;
}

/** A saved run is started in a way of its own, which may pin choices, and so give a run of another job. */
export const openers = new WeakMap<Job, (solver: Connection) => Promise<Run>>();

export const mainPlayer = new Player(shown);
const { halted, playhead, playing } = mainPlayer;

let latest: Request = {};
let recovering = false;

export function request(wanted: Job, how: Request = {}): void {
  const onlyTuned = sameProblem(job.value, wanted);
  latest = how;
  recovering = false;
  batch(() => {
    job.value = wanted;
    if (!how.continued) ghost.value = onlyTuned ? outcome.value : undefined;
    message.value = undefined;
    halted.value = false;
  });
  if (!onlyTuned) slow.value?.close();
}

/** Gives up the wanted job, and stays with what is on show. */
function fallBack(text: string): void {
  const kept = run.value;
  batch(() => {
    message.value = text;
    if (kept) job.value = kept.job;
    if (kept && !kept.solver.ended.value) return;
    playing.value = false;
    halted.value = true;
  });
}

export function cancel(): void {
  slow.value?.close();
  fallBack(run.value ? "Cancelled. What you see is kept." : "Cancelled. Choose data to go on.");
}

/** Awaits a worker, and shows its progress if that takes long. */
export async function waitFor<T>(solver: Connection, work: () => Promise<T>): Promise<T> {
  solver.progress.value = undefined;
  const timer = setTimeout(() => (slow.value = solver), NOTICEABLE_MS);
  try {
    return await work();
  } finally {
    clearTimeout(timer);
    slow.value = undefined;
  }
}

async function start(
  wanted: Job,
  { fromSlider = false, fromLesson = false, origin, remark: told }: Request,
): Promise<void> {
  const before = run.value;
  const opener = openers.get(wanted);
  const alive = before && !opener && !before.solver.ended.value;
  const base = alive && sameProblem(before.job, wanted) ? before : undefined;
  const solver = base?.solver ?? new Connection();
  const resumed = wanted === before?.job;
  const sameStart = base?.job.settings.start === wanted.settings.start;
  const opening = opener || hurried(fromSlider) ? Infinity : 0;
  let preview: Preview | undefined;
  const prepare = async (): Promise<Run> => {
    if (base) {
      const setup = await solver.call((engine) => engine.restart(wanted.settings));
      return { ...base, id: nextRunId(), job: wanted, setup };
    }
    if (opener) return opener(solver);
    preview = await solver.read(wanted);
    return firstRun(solver, wanted, preview);
  };
  try {
    // Tuning does not go back to the noise.
    const handover = base && sameStart && shown.value ? phases(shown.value.trace).handover : 0;
    const n = resumed ? playhead.value : Math.max(opening, handover);
    // A slider is answered after one step.
    const patience = base ? 0 : reducedMotion.matches ? NOTICEABLE_MS : undefined;
    const ask = { n: Math.floor(n), ahead: n === Infinity, blocks: blocksWanted.value, patience };
    const first = await waitFor(solver, async () => fetchFrame(await prepare(), ask, []));
    batch(() => {
      shown.value = first;
      if (opener) openers.set(first.run.job, opener);
      if (job.value === wanted) job.value = first.run.job;
      refused.value = undefined;
      remark.value = told;
      if (!base) outcome.value = hovered.value = undefined;
      if (!resumed) mainPlayer.moveTo(n === Infinity ? n : first.frame.n, true);
      remember(before?.job, first.run.job, fromLesson);
    });
    if (!base) before?.solver.close();
  } catch (error) {
    if (!base) solver.close();
    if (error instanceof Closed || base?.solver.ended.value || wanted !== job.value) return;
    const newTable = !before || !sameTable(before.job, wanted);
    if (newTable && !origin) refused.value = { job: wanted, preview };
    const subject = origin ?? (newTable ? fileName(wanted.source) : "That setting");
    if (!before && origin) request(FIRST_JOB);
    const text = `${subject} cannot be used: ${reason(error)}`;
    if (wanted === job.value) fallBack(text);
    else message.value = text;
  }
}

/** Reports a worker's death. The run is made again at once, but not twice: its cause may be the run itself. */
function mourn(error: Error): void {
  const again = recovering;
  recovering = true;
  if (again)
    fallBack(`The solver stopped again (${error.message}). Your data is intact; try other settings.`);
  else message.value = `The solver stopped (${error.message}) and was started again. Your data is intact.`;
}

async function advance(snapshot: Snapshot, ask: Ask): Promise<void> {
  const next = await fetchFrame(snapshot.run, ask, snapshot.trace);
  if (job.value === next.run.job) shown.value = next;
}

async function conclude(of: Run): Promise<void> {
  outcome.value = { run: of, ...(await of.solver.call((engine) => engine.conclude())) };
  remark.value ??= outcome.value.remark;
  recovering = false;
}

/** The one thing to do next, if there is any. */
function nextTask(): (() => Promise<void>) | undefined {
  if (halted.value) return undefined;
  const snapshot = shown.value;
  const wanted = job.value;
  if (snapshot?.run.job !== wanted) return () => start(wanted, latest);
  const { solver } = snapshot.run;
  if (solver.ended.value) return () => start(wanted, {});
  const guarded = (work: () => Promise<void>) => () =>
    waitFor(solver, work).catch((error) => solver.close(error));

  const solved = snapshot.trace.length - 1;
  const { stopReason } = snapshot;
  if (stopReason && outcome.value?.run !== snapshot.run) return guarded(() => conclude(snapshot.run));
  const ask = { n: Math.floor(playhead.value), ahead: playing.value, blocks: blocksWanted.value };
  const unsolved = !stopReason && (ask.ahead || ask.n > solved);
  const moved = Math.min(ask.n, solved) !== Math.min(snapshot.ask.n, solved);
  if (unsolved || moved || ask.blocks !== snapshot.ask.blocks) return guarded(() => advance(snapshot, ask));
  if (playing.value && mainPlayer.atEnd()) return async () => mainPlayer.moveTo(solved, false);
  return undefined;
}

/** Runs the wanted job to its end. Gives null if the visitor turns to something else first. */
export async function finish(): Promise<Outcome | null> {
  const wanted = job.value;
  halted.value = false;
  await until(() => run.value?.job === wanted || job.value !== wanted || halted.value || undefined);
  if (job.value !== wanted || halted.value) return null;
  mainPlayer.moveTo(Infinity, true);
  return until(() => {
    const done = outcome.value;
    if (done?.run.job === wanted && !done.run.solver.ended.value && mainPlayer.atEnd()) return done;
    return job.value !== wanted || !playing.value ? null : undefined;
  });
}

export async function drive(): Promise<never> {
  effect(() => {
    const error = run.value?.solver.ended.value;
    if (error && !(error instanceof Closed)) untracked(() => mourn(error));
  });
  for (;;) {
    await until(nextTask);
    await nextTask()?.();
  }
}
