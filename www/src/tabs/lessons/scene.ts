// The runs of one step of a lesson. They have their own workers and one clock, and leave the visitor's run alone.
import { batch, computed, signal } from "@preact/signals";
import { greatest } from "d3-array";
import { reason } from "../../format";
import type { Job } from "../../job/job";
import { fetchFrame, firstRun, until } from "../../state/frames";
import { hurried, Player } from "../../state/playback";
import { blocksWanted, message, type Snapshot } from "../../state/signals";
import { Closed, Connection } from "../../worker/connection";

/** A frame of each run, all asked for at the same iteration. */
export const scene = signal<Snapshot[]>([]);

export const lessonPlayer = new Player(computed(() => greatest(scene.value, ({ trace }) => trace.length)));

async function solved(solver: Connection, job: Job): Promise<Snapshot> {
  const run = await firstRun(solver, job, await solver.read(job));
  return fetchFrame(run, { n: Infinity, ahead: true, blocks: 0, patience: Infinity }, []);
}

async function perform(solvers: Connection[], jobs: Job[]): Promise<void> {
  let snapshots = await Promise.all(jobs.map((job, side) => solved(solvers[side], job)));
  const show = async (n: number, then?: () => void): Promise<void> => {
    const ask = { n: Math.floor(n), ahead: false, blocks: blocksWanted.value };
    snapshots = await Promise.all(snapshots.map(({ run, trace }) => fetchFrame(run, ask, trace)));
    batch(() => {
      scene.value = snapshots;
      then?.();
    });
  };
  const first = hurried(false) ? Infinity : 0;
  await show(first, () => lessonPlayer.moveTo(first, true));
  for (;;) {
    if (lessonPlayer.atEnd()) lessonPlayer.playing.value = false;
    await until(() => {
      const { n, blocks } = snapshots[0].ask;
      const moved = Math.floor(lessonPlayer.playhead.value) !== n || blocksWanted.value !== blocks;
      return moved || solvers[0].ended.value;
    });
    await show(lessonPlayer.playhead.value);
  }
}

/** Plays the jobs side by side, until the function that it returns is called. */
export function playScene(jobs: Job[]): () => void {
  const solvers = jobs.map(() => new Connection());
  perform(solvers, jobs).catch((error) => {
    if (!(error instanceof Closed)) message.value = `The lesson cannot be shown: ${reason(error)}`;
  });
  return () => {
    for (const solver of solvers) solver.close();
    lessonPlayer.playing.value = false;
    scene.value = [];
  };
}
