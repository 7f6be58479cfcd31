import { batch, effect, type ReadonlySignal, signal } from "@preact/signals";
import type { Snapshot } from "./run";

/** What a player needs to know about a run and its shown iteration. */
export interface Playable extends Pick<Snapshot, "keptIterations" | "stopReason"> {
  readonly frame: { n: number };
  readonly request: { n: number };
  readonly trace: { n: number; seconds: number }[];
}

/** The seconds from iteration `n` to iteration `n + 1` at auto speed. */
type Pace<Shown> = (shown: Shown, n: number) => number;

export const SPEEDS = {
  auto: "Auto speed",
  2: "2 a second",
  10: "10 a second",
  60: "60 a second",
  full: "Full speed",
};

/** The limit on one tick. On a slow device or in a hidden tab, playback takes longer and skips no frames. */
const MAX_TICK_SECONDS = 0.05;

export const speed = signal<string>("auto");

export const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");

/** Whether a run is shown as fast as it is solved. At auto speed, that applies to sliders and to reduced motion. */
export const skipsAnimation = (fromSlider: boolean): boolean =>
  speed.value === "auto" ? fromSlider || reducedMotion.matches : speed.value === "full";

/** The playhead's position after `seconds`. At auto speed the playhead does not pass the last solved iteration. */
function advancePlayhead<Shown extends Playable>(
  snapshot: Shown,
  pace: Pace<Shown>,
  from: number,
  seconds: number,
): number {
  if (speed.value !== "auto")
    return from + seconds * (speed.value === "full" ? Infinity : Number(speed.value));
  let [at, left] = [from, seconds];
  while (at < snapshot.trace.length - 1) {
    const n = Math.floor(at);
    const length = pace(snapshot, n);
    if (left < length * (n + 1 - at)) return at + left / length;
    [at, left] = [n + 1, left - length * (n + 1 - at)];
  }
  return at;
}

/** Controls the playback of whichever run is in `shown`. */
export class Player<Shown extends Playable = Snapshot> {
  readonly playing = signal(false);
  /** The iteration to show. It is fractional during playback, and Infinity to follow the solver. */
  readonly playhead = signal(0);
  /** Set after a cancel or a failure. Nothing is computed until the visitor asks again. */
  readonly halted = signal(false);

  constructor(
    readonly shown: ReadonlySignal<Shown | undefined>,
    readonly pace: Pace<Shown>,
  ) {
    effect(() => (this.playing.value ? this.#tick() : undefined));
  }

  #tick(): () => void {
    let before = performance.now();
    const tick = (): void => {
      request = requestAnimationFrame(tick);
      const [now, snapshot, at] = [performance.now(), this.shown.value, this.playhead.value];
      if (!snapshot || snapshot.request.n < Math.floor(at)) return;
      this.playhead.value = advancePlayhead(
        snapshot,
        this.pace,
        at,
        Math.min(Math.max(now - before, 1) / 1000, MAX_TICK_SECONDS),
      );
      before = now;
    };
    let request = requestAnimationFrame(tick);
    return () => cancelAnimationFrame(request);
  }

  moveTo(n: number, play: boolean): void {
    batch(() => {
      this.playhead.value = n;
      this.playing.value = play;
      this.halted.value = false;
    });
  }

  replay(): void {
    this.moveTo(skipsAnimation(false) ? Infinity : 0, true);
  }

  atEnd(): boolean {
    const snapshot = this.shown.value;
    return snapshot?.stopReason !== undefined && snapshot.frame.n === snapshot.trace.length - 1;
  }

  toggle(): void {
    if (!this.playing.value && this.atEnd()) this.moveTo(speed.value === "full" ? Infinity : 0, true);
    else this.moveTo(this.shown.value?.frame.n ?? 0, !this.playing.value);
  }

  /** Moves to the next or the previous iteration that the history has kept. */
  step(direction: 1 | -1): void {
    if (!this.shown.value) return;
    const { frame, keptIterations, stopReason, trace } = this.shown.value;
    const from = this.playing.value || this.playhead.value === Infinity ? frame.n : this.playhead.value;
    const beyond = stopReason ? trace.length - 1 : from + 1;
    this.moveTo(
      direction > 0
        ? (keptIterations.find((n) => n > from) ?? beyond)
        : (keptIterations.findLast((n) => n < from) ?? 0),
      false,
    );
  }
}
