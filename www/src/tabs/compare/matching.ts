// Matches the clusters of two runs on one table, so that the same cluster has the same colour in both.

import { computed } from "@preact/signals";
import { max, range } from "d3-array";
import { tableId } from "../../job/identity";
import type { Run, Snapshot } from "../../state/run";
import { UNLABELLED } from "../../worker/unlabelled";

/** Whether a row's number means the same row in both runs. */
export function shareRows(a: Run, b: Run): boolean {
  const [first, second] = [a, b].map(({ job, preview: { dialect, rows }, data }) =>
    JSON.stringify([tableId(job.source), dialect.sheet, dialect.header, dialect.transpose, rows, data.input]),
  );
  return first === second;
}

export interface Matching {
  /** For each colour index of the run, the colour index to show it in. */
  colours: number[];
  /** The number of points that both runs have clustered. */
  shared: number;
  /** How many of those have another colour in the two runs. */
  differing: number;
}

type Labelled = { rows: Uint32Array; labels: Uint16Array; k: number };

/** Pairs the clusters that share most rows first. A cluster without a partner gets a colour that `reference` lacks. */
export function matchClusters(own: Labelled, reference: Labelled): Matching {
  const labelOfRow = new Uint16Array((max(reference.rows) ?? 0) + 1).fill(UNLABELLED);
  reference.labels.forEach((label, point) => {
    labelOfRow[reference.rows[point]] = label;
  });
  const overlaps = new Uint32Array(own.k * reference.k);
  let shared = 0;
  own.labels.forEach((label, point) => {
    const other = labelOfRow[own.rows[point]] ?? UNLABELLED;
    if (label === UNLABELLED || other === UNLABELLED) return;
    overlaps[label * reference.k + other]++;
    shared++;
  });
  const partners = new Map<number, number>();
  const taken = new Set<number>();
  let differing = shared;
  for (const pair of range(overlaps.length).sort((a, b) => overlaps[b] - overlaps[a])) {
    const [label, other] = [Math.floor(pair / reference.k), pair % reference.k];
    if (partners.has(label) || taken.has(other)) continue;
    partners.set(label, other);
    taken.add(other);
    differing -= overlaps[pair];
  }
  let unused = reference.k;
  return { colours: range(own.k).map((label) => partners.get(label) ?? unused++), shared, differing };
}

/** The clusters that a run ends with, or else those that it starts the penalty from. They hold still during playback. */
export const settledLabels = ({ outcome, plainLabels }: Snapshot): Uint16Array =>
  outcome?.labels ?? plainLabels;

export function matchRuns(own: Snapshot, reference: Snapshot): Matching | undefined {
  if (!shareRows(own.run, reference.run)) return undefined;
  const [first, second] = [own, reference].map((side) => ({
    rows: side.run.data.rows,
    labels: settledLabels(side),
    k: Math.max(side.run.setup.k, (max(side.outcome?.colourIndices ?? []) ?? 0) + 1),
  }));
  return matchClusters(first, second);
}

/** The snapshot with each colour index replaced by its entry in `colours`. The clusters keep their numbers and names. */
export function recoloured(snapshot: Snapshot, colours: number[]): Snapshot {
  if (colours.every((colour, index) => colour === index)) return snapshot;
  const { run, frame, plainLabels, outcome } = snapshot;
  const mapped = (labels: Uint16Array): Uint16Array => labels.map((label) => colours[label] ?? label);
  return {
    ...snapshot,
    run: { ...run, previous: run.previous && { ...run.previous, labels: mapped(run.previous.labels) } },
    frame: { ...frame, labels: mapped(frame.labels) },
    plainLabels: mapped(plainLabels),
    outcome: outcome && {
      ...outcome,
      labels: mapped(outcome.labels),
      colourIndices: outcome.colourIndices.map((index) => colours[index]),
      names: computed(() => {
        const names: string[] = [];
        for (const [index, name] of outcome.names.value.entries()) names[colours[index]] = name;
        return names;
      }),
    },
  };
}
