// How the visitor wants the data to be shown.
import { computed, effect, signal } from "@preact/signals";
import type { Connection } from "../worker/connection";
import type { Dataset } from "../worker/engine";
import { run } from "./signals";

export const COLOURINGS = {
  clusters: "This run",
  plain: "Plain spectral",
  kmeans: "k-means",
  classes: "True classes",
};

export interface Look {
  /** Axes are a feature's name, or "" for a principal component. Names outlast a change of the graph. */
  x: string;
  y: string;
  /** Whether the neighbour map takes the place of those axes. Absent until the visitor has said. */
  map?: boolean;
  colouring: keyof typeof COLOURINGS | "none";
  edges: boolean;
  rings: boolean;
  squeeze: boolean;
}

export const look = signal<Look>({
  x: "",
  y: "",
  colouring: "clusters",
  edges: false,
  rings: true,
  squeeze: true,
});

export function setLook(part: Partial<Look>): void {
  look.value = { ...look.peek(), ...part };
}

/** The latest neighbour map. It has a worker while it is laid out, and then its points or the reason for none. */
export const neighbourMap = signal<{
  data: Dataset;
  solver?: Connection;
  points?: Float32Array;
  failure?: string;
}>();

// A map can take long, so asking for one does not carry over to the next table.
const source = computed(() => run.value?.job.source);
effect(() => {
  if (source.value) setLook({ map: undefined });
});
