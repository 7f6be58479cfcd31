// Lets the playback bar and its keys play the runs of a playground.

import { computed, effect, signal } from "@preact/signals";
import { greatest } from "d3-array";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Path } from "varsmooth";
import { type Playable, Player } from "../../../state/playback";
import { stepPlayer } from "../scene";

const PLAYING_SECONDS = 5;

const longestPath = signal<Path>();

const player: Player<Playable> = new Player(
  computed((): Playable | undefined => {
    if (!longestPath.value) return undefined;
    const { iterates, stopReason } = longestPath.value;
    const n = Math.floor(player.playhead.value);
    return {
      trace: iterates,
      stopReason,
      keptIterations: Uint32Array.from(iterates.keys()),
      request: { n },
      frame: { n: Math.min(n, iterates.length - 1) },
    };
  }),
  // The first steps are the longest, so they are shown for the longest time.
  ({ trace }, n) => (PLAYING_SECONDS * Math.log((n + 2) / (n + 1))) / Math.log(trace.length),
);

effect(() => {
  if (player.playing.value && player.atEnd()) player.playing.value = false;
});

/** Gives the iteration to show. The first `paths` are played from their start, and later ones are shown whole. */
export function usePlayback(paths: Path[]): number {
  const hasPlayed = useRef(false);
  useLayoutEffect(() => {
    stepPlayer.value = player;
    return () => {
      player.moveTo(0, false);
      longestPath.value = stepPlayer.value = undefined;
    };
  }, []);
  useLayoutEffect(() => {
    longestPath.value = greatest(paths, ({ iterates }) => iterates.length);
    if (hasPlayed.current) player.moveTo(Infinity, false);
    else player.replay();
    hasPlayed.current = true;
  }, [paths]);
  return player.shown.value?.frame.n ?? 0;
}
