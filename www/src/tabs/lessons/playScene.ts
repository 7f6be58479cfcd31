// Solves the jobs of one step of a lesson, and makes the scene follow the playhead.

import { batch, computed } from "@preact/signals";
import { errorText } from "../../format";
import type { Job } from "../../job/job";
import { fetchFrame, fetchOutcome, firstRun, waitUntil } from "../../state/frames";
import { Player, skipsAnimation } from "../../state/playback";
import type { Run, Snapshot } from "../../state/run";
import { errorMessage, requestedBlocksSize } from "../../state/signals";
import { Closed, Connection } from "../../worker/connection";
import { lessonPlayer, scene, stepPlayer } from "./scene";

/** How long the last run of a race works between two frames. */
const RACE_SLICE_MS = 80;

/** Plays the last run of a race at the pace at which it was solved. */
const racePlayer = new Player(
  computed(() => scene.value.at(-1)),
  ({ trace }, n) => trace[n + 1].seconds - trace[n].seconds,
);

const begin = async (solver: Connection, job: Job): Promise<Run> =>
  firstRun(solver, job, await solver.read(job));

const solveToEnd = async (run: Run): Promise<Snapshot> =>
  fetchOutcome(await fetchFrame({ run }, { n: Infinity, solveAhead: true, blocks: 0, timeLimit: Infinity }));

const frameAt = (snapshot: Snapshot, n: number): Promise<Snapshot> =>
  fetchFrame(snapshot, { n: Math.floor(n), solveAhead: false, blocks: requestedBlocksSize.value });

/** Shows the frames that `framesAt` gives for the playhead, until the worker of the last of them is closed. */
async function follow(
  player: Player,
  first: number,
  framesAt: (n: number) => Promise<Snapshot[]>,
): Promise<never> {
  let snapshots = await framesAt(first);
  batch(() => {
    scene.value = snapshots;
    player.moveTo(first, true);
  });
  for (;;) {
    if (player.atEnd()) player.playing.value = false;
    const { request, stopReason, run } = snapshots[snapshots.length - 1];
    await waitUntil(() => {
      const hasMoved =
        Math.floor(player.playhead.value) !== request.n || requestedBlocksSize.value !== request.blocks;
      return hasMoved || (player.playing.value && !stopReason) || run.solver.ended.value;
    });
    snapshots = await framesAt(player.playhead.value);
    scene.value = snapshots;
  }
}

async function playTogether(solvers: Connection[], jobs: Job[]): Promise<void> {
  const solved = await Promise.all(
    jobs.map(async (job, side) => solveToEnd(await begin(solvers[side], job))),
  );
  await follow(lessonPlayer, skipsAnimation(false) ? Infinity : 0, (n) =>
    Promise.all(solved.map((snapshot) => frameAt(snapshot, n))),
  );
}

/**
 * The runs are solved in turn, so that none takes processor time from another, and the last one is shown as it is solved.
 * Each other run is shown as far as it had come after the same number of seconds.
 */
async function race(solvers: Connection[], jobs: Job[]): Promise<void> {
  const runs = await Promise.all(jobs.map((job, side) => begin(solvers[side], job)));
  const solved: Snapshot[] = [];
  for (const run of runs.slice(0, -1)) solved.push(await solveToEnd(run));
  let last = await fetchFrame({ run: runs[runs.length - 1] }, { n: 0, solveAhead: false, blocks: 0 });
  await follow(racePlayer, Infinity, async (n) => {
    const [solveAhead, blocks] = [racePlayer.playing.value, requestedBlocksSize.value];
    last = await fetchFrame(last, { n: Math.floor(n), solveAhead, blocks, timeLimit: RACE_SLICE_MS });
    if (last.stopReason && !last.outcome) last = await fetchOutcome(last);
    const { seconds } = last.trace[last.frame.n];
    const isOver = last.stopReason && last.frame.n === last.trace.length - 1;
    const reached = ({ trace }: Snapshot): number =>
      isOver
        ? Infinity
        : Math.max(
            0,
            trace.findLastIndex((entry) => entry.seconds <= seconds),
          );
    return [...(await Promise.all(solved.map((snapshot) => frameAt(snapshot, reached(snapshot))))), last];
  });
}

/** Plays the jobs side by side, until the function that it returns is called. */
export function playScene(jobs: Job[], isRace: boolean): () => void {
  const solvers = jobs.map(() => new Connection());
  if (isRace) stepPlayer.value = racePlayer;
  (isRace ? race : playTogether)(solvers, jobs).catch((error) => {
    if (!(error instanceof Closed)) errorMessage.value = `The lesson cannot be shown: ${errorText(error)}`;
  });
  return () => {
    for (const solver of solvers) solver.close();
    batch(() => {
      lessonPlayer.playing.value = racePlayer.playing.value = false;
      stepPlayer.value = undefined;
      scene.value = [];
    });
  };
}
