// The names of clusters. A typed name belongs to the set of rows that it was typed for, and not to a cluster number.
// So the name appears in any run in which those rows form a cluster again, and in no other run.

import type { Signal } from "@preact/signals";
import { applyStep, doneSteps, type Partition, partitionOf } from "../corrections/corrections";
import { tableId } from "../job/identity";
import { readTypedNames, writeTypedNames } from "../job/stored";
import { UNLABELLED } from "../worker/unlabelled";
import { type Format, keptSignal } from "./keptWork";
import type { Outcome, Run } from "./run";

/** The Jaccard overlap that a cluster needs with a name's rows to get the name. Above 1/2, only one cluster can. */
const MIN_OVERLAP = 0.75;
/** A new name replaces an earlier name whose rows overlap the renamed cluster by at least this much. */
const REPLACING_OVERLAP = 0.9;
/** The limit on the rows of all names of one table, which keeps a saved run's header small. Old names are dropped. */
const MAX_STORED_ROWS = 5_000_000;

export const MAX_NAME_LENGTH = 120;

export interface TypedName {
  /** Empty if the visitor has gone back to the automatic name. */
  name: string;
  /** Rows of the table, in ascending order. */
  rows: Uint32Array;
}

type Clustering = Pick<Outcome, "run" | "labels" | "colourIndices" | "report" | "corrected">;

type Table = Pick<Run, "job" | "preview">;

/** A key that is equal for two runs on one file exactly when a row number means the same row in both. */
export function rowsKey({ job: { settings }, preview }: Table): string {
  const { sheet, header, transpose } = preview.dialect;
  return JSON.stringify([sheet, header, transpose, preview.rows, settings.input ?? preview.holds]);
}

const FORMAT: Format<TypedName[]> = { empty: [], write: writeTypedNames, read: readTypedNames };

/** The names typed for a table, the latest first. The browser keeps them, and all of its tabs share them. */
export const typedNamesOf = (table: Table): Signal<TypedName[]> =>
  keptSignal(tableId(table.job.source), `names ${rowsKey(table)}`, FORMAT);

/** Adds the names of a saved run. They replace other names for the same rows. */
export function addTypedNames(typedNames: Signal<TypedName[]>, added: TypedName[]): void {
  const isReplaced = ({ rows }: TypedName): boolean =>
    added.some((one) => one.rows.length === rows.length && one.rows.every((row, at) => row === rows[at]));
  if (added.length) typedNames.value = [...added, ...typedNames.value.filter((typed) => !isReplaced(typed))];
}

/** For each typed name, the Jaccard overlap of its rows with each cluster, by colour index. */
function jaccardOverlaps(run: Run, { labels, clusters }: Partition, typed: TypedName[]): number[][] {
  if (!typed.length) return [];
  const { rows } = run.data;
  const colourOfRow = new Int16Array(rows[rows.length - 1] + 1).fill(-1);
  labels.forEach((colour, point) => {
    if (colour !== UNLABELLED) colourOfRow[rows[point]] = colour;
  });
  return typed.map((name) => {
    const shared: number[] = [];
    for (const { colour } of clusters) shared[colour] = 0;
    for (const row of name.rows) if (colourOfRow[row] >= 0) shared[colourOfRow[row]]++;
    for (const { colour, size } of clusters) shared[colour] /= size + name.rows.length - shared[colour];
    return shared;
  });
}

/**
 * For each colour index, the position in `typed` of its cluster's name, or Infinity if it has none. A cluster of the
 * solver's gets the name that fits it best. It then keeps that name through the visitor's corrections, however many of
 * its rows change, unless a later name was typed for it.
 */
function matchNames(clustering: Clustering, typed: TypedName[]): number[] {
  const { run, corrected } = clustering;
  let partition = partitionOf(corrected?.solved ?? clustering);
  let overlaps = jaccardOverlaps(run, partition, typed);
  const latestWith = (least: number, colour: number): number => {
    const position = overlaps.findIndex((overlap) => overlap[colour] >= least);
    return position < 0 ? Infinity : position;
  };
  let matches: number[] = [];
  for (const { colour } of partition.clusters)
    matches[colour] = latestWith(
      Math.max(MIN_OVERLAP, ...overlaps.map((overlap) => overlap[colour])),
      colour,
    );
  for (const step of corrected ? doneSteps(corrected.corrections) : []) {
    const before = matches;
    partition = applyStep(partition, step);
    overlaps = jaccardOverlaps(run, partition, typed);
    matches = [];
    for (const { colour, continues } of partition.clusters) {
      const earlier = continues.map((one) => before[one]);
      const inherited = earlier.find((position) => typed[position]?.name) ?? earlier[0];
      matches[colour] = Math.min(inherited ?? Infinity, latestWith(REPLACING_OVERLAP, colour));
    }
  }
  return matches;
}

/** The name of each cluster, by colour index: the typed name, or else the automatic name. */
export function chooseNames(clustering: Clustering): string[] {
  const typed = clustering.run.typedNames.value;
  const matches = typed.length ? matchNames(clustering, typed) : [];
  const names: string[] = [];
  clustering.colourIndices.forEach((colour, cluster) => {
    names[colour] = typed[matches[colour]]?.name || clustering.report.clusters[cluster].name;
  });
  return names;
}

/** Names the cluster with this colour index. An empty name restores the automatic name. */
export function renameCluster(outcome: Outcome, colour: number, name: string): void {
  const { typedNames, data } = outcome.run;
  const overlaps = jaccardOverlaps(outcome.run, partitionOf(outcome), typedNames.value);
  const rows = data.rows.filter((_, point) => outcome.labels[point] === colour);
  const others = typedNames.value.filter((_, index) => overlaps[index][colour] < REPLACING_OVERLAP);
  let storedRows = 0;
  typedNames.value = [{ name, rows }, ...others].filter((typed) => {
    storedRows += typed.rows.length;
    return storedRows <= MAX_STORED_ROWS;
  });
}
