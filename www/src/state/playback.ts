import { batch, effect, type ReadonlySignal, signal } from "@preact/signals";
import { dwell } from "./pace";
import type { Snapshot } from "./signals";

export const SPEEDS = {
  auto: "Auto speed",
  2: "2 a second",
  10: "10 a second",
  60: "60 a second",
  full: "Full speed",
};

/** A slow device, or a pause of the page as in a hidden tab, stretches a run and does not skip it. */
const LONGEST_TICK = 0.05;

export const speed = signal<string>("auto");

export const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");

/** Whether a run is shown as fast as it is solved, as a slider's is at auto speed. */
export const hurried = (fromSlider: boolean): boolean =>
  speed.value === "auto" ? fromSlider || reducedMotion.matches : speed.value === "full";

/** Where the playhead is after some seconds. At auto speed it waits for the solver. */
function advanced(snapshot: Snapshot, from: number, seconds: number): number {
  if (speed.value !== "auto")
    return from + seconds * (speed.value === "full" ? Infinity : Number(speed.value));
  let [at, left] = [from, seconds];
  while (at < snapshot.trace.length - 1) {
    const n = Math.floor(at);
    const length = dwell(snapshot, n);
    if (left < length * (n + 1 - at)) return at + left / length;
    [at, left] = [n + 1, left - length * (n + 1 - at)];
  }
  return at;
}

/** The clock of whatever run is `shown`. */
export class Player {
  readonly playing = signal(false);
  /** The iteration to show. It has a fraction while it plays, and is infinite to keep up with the solver. */
  readonly playhead = signal(0);
  /** After a cancel or a failure, nothing is computed until the visitor asks. */
  readonly halted = signal(false);

  constructor(readonly shown: ReadonlySignal<Snapshot | undefined>) {
    effect(() => (this.playing.value ? this.#tick() : undefined));
  }

  #tick(): () => void {
    let before = performance.now();
    const tick = (): void => {
      request = requestAnimationFrame(tick);
      const [now, snapshot, at] = [performance.now(), this.shown.value, this.playhead.value];
      if (!snapshot || snapshot.ask.n < Math.floor(at)) return;
      this.playhead.value = advanced(snapshot, at, Math.min(Math.max(now - before, 1) / 1000, LONGEST_TICK));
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
    this.moveTo(hurried(false) ? Infinity : 0, true);
  }

  atEnd(): boolean {
    const snapshot = this.shown.value;
    return snapshot?.stopReason !== undefined && snapshot.frame.n === snapshot.trace.length - 1;
  }

  toggle(): void {
    if (!this.playing.value && this.atEnd()) this.moveTo(speed.value === "full" ? Infinity : 0, true);
    else this.moveTo(this.shown.value?.frame.n ?? 0, !this.playing.value);
  }

  /** To the next or the previous iteration that the history has kept. */
  step(direction: 1 | -1): void {
    if (!this.shown.value) return;
    const { frame, kept, stopReason, trace } = this.shown.value;
    const from = this.playing.value || this.playhead.value === Infinity ? frame.n : this.playhead.value;
    const beyond = stopReason ? trace.length - 1 : from + 1;
    this.moveTo(
      direction > 0 ? (kept.find((n) => n > from) ?? beyond) : (kept.findLast((n) => n < from) ?? 0),
      false,
    );
  }
}
