// The runs of one step of a lesson. They have their own workers and player, and do not affect the visitor's run.

import { batch, computed, signal } from "@preact/signals";
import { greatest } from "d3-array";
import { errorText } from "../../format";
import type { Job } from "../../job/job";
import { fetchFrame, firstRun, waitUntil } from "../../state/frames";
import { displaySeconds } from "../../state/pace";
import { type Playable, Player, skipsAnimation } from "../../state/playback";
import type { Snapshot } from "../../state/run";
import { errorMessage, requestedBlocksSize } from "../../state/signals";
import { Closed, Connection } from "../../worker/connection";

/** One snapshot of each run, all requested at the same iteration. */
export const scene = signal<Snapshot[]>([]);

export const lessonPlayer = new Player(
  computed(() => greatest(scene.value, ({ trace }) => trace.length)),
  displaySeconds,
);

/** The player of a step that solves a problem of its own, and not a clustering job. */
export const playgroundPlayer = signal<Player<Playable>>();

async function solveToEnd(solver: Connection, job: Job): Promise<Snapshot> {
  const run = await firstRun(solver, job, await solver.read(job));
  return fetchFrame({ run }, { n: Infinity, solveAhead: true, blocks: 0, timeLimit: Infinity });
}

async function runScene(solvers: Connection[], jobs: Job[]): Promise<void> {
  let snapshots = await Promise.all(jobs.map((job, side) => solveToEnd(solvers[side], job)));
  const show = async (n: number, then?: () => void): Promise<void> => {
    const request = { n: Math.floor(n), solveAhead: false, blocks: requestedBlocksSize.value };
    snapshots = await Promise.all(snapshots.map((snapshot) => fetchFrame(snapshot, request)));
    batch(() => {
      scene.value = snapshots;
      then?.();
    });
  };
  const first = skipsAnimation(false) ? Infinity : 0;
  await show(first, () => lessonPlayer.moveTo(first, true));
  for (;;) {
    if (lessonPlayer.atEnd()) lessonPlayer.playing.value = false;
    await waitUntil(() => {
      const { n, blocks } = snapshots[0].request;
      const moved = Math.floor(lessonPlayer.playhead.value) !== n || requestedBlocksSize.value !== blocks;
      return moved || solvers[0].ended.value;
    });
    await show(lessonPlayer.playhead.value);
  }
}

/** Plays the jobs side by side, until the function that it returns is called. */
export function playScene(jobs: Job[]): () => void {
  const solvers = jobs.map(() => new Connection());
  runScene(solvers, jobs).catch((error) => {
    if (!(error instanceof Closed)) errorMessage.value = `The lesson cannot be shown: ${errorText(error)}`;
  });
  return () => {
    for (const solver of solvers) solver.close();
    lessonPlayer.playing.value = false;
    scene.value = [];
  };
}
