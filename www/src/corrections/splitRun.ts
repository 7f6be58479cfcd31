// A run of the solver on the points of one cluster. It lives in the worker of the run that the cluster belongs to.
import { batch, signal } from "@preact/signals";
import type { Setup, TraceEntry } from "varsmooth";
import { errorText } from "../format";
import type { Settings } from "../job/settings";
import { waitUntil } from "../state/frames";
import { displaySeconds } from "../state/pace";
import { Player, skipsAnimation } from "../state/playback";
import type { Run } from "../state/run";
import type { Part } from "../worker/corrector";
import type { FrameReply, FrameRequest, RunResult } from "../worker/protocol";

/** A split is one of several that the visitor tries, so it plays faster than a whole run. */
const SPEED_UP = 2;

type PartSnapshot = Omit<FrameReply, "entries"> & {
  run: { setup: Setup };
  request: FrameRequest;
  trace: TraceEntry[];
};

/** The settings that say how to compare rows carry over. The others depend on the rows, and are chosen anew. */
function partSettings({ job }: Run, k?: number): Settings {
  const { method, scale, distance, regularise, seed } = job.settings;
  return { method, scale, distance, regularise, seed, k };
}

export class SplitRun {
  readonly part = signal<Part>();
  readonly shown = signal<PartSnapshot>();
  readonly result = signal<RunResult>();
  readonly failure = signal<string>();
  readonly player = new Player(this.shown, (shown, n) => displaySeconds(shown, n) / SPEED_UP);
  readonly #isStopped = signal(false);

  /** Without `k`, the library chooses the number of parts. */
  constructor(
    readonly run: Run,
    readonly points: Uint32Array,
    readonly k?: number,
  ) {}

  start(): void {
    this.#solveAndPlay().catch((error) => (this.failure.value = errorText(error)));
  }

  /** The worker holds one part at a time, so this must be called before another run starts. */
  stop(): void {
    this.#isStopped.value = true;
    this.player.playing.value = false;
    this.run.solver.call((engine) => engine.problem.corrector.endSplit()).catch(() => undefined);
  }

  async #solveAndPlay(): Promise<void> {
    const { player, points } = this;
    const { solver } = this.run;
    const settings = partSettings(this.run, this.k);
    solver.progress.value = undefined;
    const part = await solver.call((engine) => engine.problem.corrector.beginSplit(points, settings));
    if (!this.#isStopped.value) player.moveTo(skipsAnimation(false) ? Infinity : 0, true);
    let trace: TraceEntry[] = [];
    while (!this.#isStopped.value) {
      const request = { n: Math.floor(player.playhead.value), solveAhead: true, blocks: 0 };
      const { entries, ...reply } = await solver.call((engine) =>
        engine.problem.corrector.part.advance(request, trace.length),
      );
      if (this.#isStopped.value) return;
      trace = entries.length ? trace.concat(entries) : trace;
      batch(() => {
        this.part.value = part;
        this.shown.value = { ...reply, run: { setup: part.setup }, request, trace };
      });
      if (!reply.stopReason) continue;
      this.result.value ??= await solver.call((engine) => engine.problem.corrector.part.result());
      if (player.atEnd()) player.playing.value = false;
      await waitUntil(
        () => Math.floor(player.playhead.value) !== request.n || this.#isStopped.value || undefined,
      );
    }
  }
}
