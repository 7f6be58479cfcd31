// The visitor's choices of how the data is plotted.

import { computed, effect, signal } from "@preact/signals";
import type { Connection } from "../worker/connection";
import type { DataSummary } from "../worker/protocol";
import { shownRun } from "./signals";

export const COLOURINGS = {
  clusters: "This run",
  plain: "Plain spectral",
  kmeans: "k-means",
  classes: "True classes",
};

export interface DisplayOptions {
  /** Each axis is a feature's name, or "" for a principal component. A name stays valid when the graph changes. */
  x: string;
  y: string;
  /** Whether the neighbour map replaces the two axes. It is undefined until the visitor chooses. */
  map?: boolean;
  colouring: keyof typeof COLOURINGS | "none";
  edges: boolean;
  rings: boolean;
  compressExtremes: boolean;
}

export const display = signal<DisplayOptions>({
  x: "",
  y: "",
  colouring: "clusters",
  edges: false,
  rings: true,
  compressExtremes: true,
});

export function setDisplay(part: Partial<DisplayOptions>): void {
  display.value = { ...display.peek(), ...part };
}

/** The latest neighbour map. It has a `solver` while it is being computed, and afterwards `points` or a `failure`. */
export const neighbourMap = signal<{
  data: DataSummary;
  solver?: Connection;
  points?: Float32Array;
  failure?: string;
}>();

// A map can take long to compute, so a request for one does not carry over to the next table.
const source = computed(() => shownRun.value?.job.source);
effect(() => {
  if (source.value) setDisplay({ map: undefined });
});
