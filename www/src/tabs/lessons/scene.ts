// What the open step of a lesson shows. Its runs have their own workers and player, and do not affect the visitor's run.

import { computed, signal } from "@preact/signals";
import { greatest } from "d3-array";
import { displaySeconds } from "../../state/pace";
import { type Playable, Player } from "../../state/playback";
import type { Snapshot } from "../../state/run";

/** One snapshot of each run. */
export const scene = signal<Snapshot[]>([]);

/** Plays the runs side by side, all at the same iteration. */
export const lessonPlayer = new Player(
  computed(() => greatest(scene.value, ({ trace }) => trace.length)),
  displaySeconds,
);

/** Replaces `lessonPlayer` in a step that is played in another way. */
export const stepPlayer = signal<Pick<Player<Playable>, Exclude<keyof Player, "pace">>>();
