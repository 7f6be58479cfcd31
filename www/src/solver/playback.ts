import { batch, effect, signal } from "@preact/signals";
import { shown } from "./state";

export const SPEEDS = {
  auto: "Auto speed",
  2: "2 a second",
  10: "10 a second",
  60: "60 a second",
  full: "Full speed",
};

export const speed = signal<string>("auto");
export const playing = signal(false);

/** The iteration to show. It has a fraction while it plays, and is infinite to keep up with the solver. */
export const playhead = signal(0);

/** After a cancel or a failure, the session waits for the visitor before it computes again. */
export const halted = signal(false);

const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");

/** Where a run starts. At auto speed, a slider's run is shown as fast as it is solved. */
export function startingPoint(fromSlider: boolean): number {
  const hurry = speed.value === "auto" ? fromSlider || reducedMotion.matches : speed.value === "full";
  return hurry ? Infinity : 0;
}

/** Iterations a second. Most happens early in a run, so auto speed starts slowly and gathers pace. */
function pace(): number {
  if (speed.value === "auto") return Math.max(10, playhead.value);
  return speed.value === "full" ? Infinity : Number(speed.value);
}

export function moveTo(n: number, play: boolean): void {
  batch(() => {
    playhead.value = n;
    playing.value = play;
    halted.value = false;
  });
}

export const replay = (): void => moveTo(startingPoint(false), true);

export const atEnd = (): boolean =>
  shown.value?.stopReason !== undefined && shown.value.frame.n === shown.value.trace.length - 1;

export function togglePlay(): void {
  if (!playing.value && atEnd()) replay();
  else moveTo(shown.value?.frame.n ?? 0, !playing.value);
}

/** To the next or the previous iteration that the history has kept. */
export function step(direction: 1 | -1): void {
  if (!shown.value) return;
  const { frame, kept, stopReason, trace } = shown.value;
  const from = playing.value || playhead.value === Infinity ? frame.n : playhead.value;
  const beyond = stopReason ? trace.length - 1 : from + 1;
  moveTo(
    direction > 0 ? (kept.find((n) => n > from) ?? beyond) : (kept.findLast((n) => n < from) ?? 0),
    false,
  );
}

effect(() => {
  if (!playing.value) return;
  let before = performance.now();
  let request = requestAnimationFrame(function tick(): void {
    const now = performance.now();
    // A pause of the page, as in a hidden tab, must not skip the run.
    const seconds = Math.min(Math.max(now - before, 1) / 1000, 0.1);
    before = now;
    request = requestAnimationFrame(tick);
    playhead.value += pace() * seconds;
  });
  return () => cancelAnimationFrame(request);
});
