// Corrections belong to the clusters that they were made on. A table keeps one set for each result that was corrected,
// so other settings hide a set, but never lose it.
import type { Signal } from "@preact/signals";
import type { Chosen } from "../job/chosen";
import { Hash, tableId } from "../job/identity";
import { isCount, isObject, list, readChoices, writeChoices } from "../job/stored";
import { rowsKey } from "../state/clusterNames";
import { type Format, keptSignal } from "../state/keptWork";
import type { Outcome, Run } from "../state/run";
import { type Corrections, doneSteps, NO_CORRECTIONS } from "./corrections";
import { readCorrections, writeCorrections } from "./storedCorrections";

/** Corrections, with the solver's clusters that they apply to and the settings that gave those. */
export interface CorrectionSet extends Chosen {
  /** The cluster number of each point. */
  labels: number[];
  corrections: Corrections;
}

/** The sets of a table that has never been corrected. */
export const NO_SETS: CorrectionSet[] = [];

const FORMAT: Format<CorrectionSet[]> = {
  empty: NO_SETS,
  write: (sets) =>
    sets.map((set) => ({
      ...writeChoices(set),
      labels: set.labels,
      corrections: writeCorrections(set.corrections),
    })),
  read: (json) =>
    list("the sets of corrections", json, isObject, "an object").map((set) => {
      const labels = list("labels", set.labels, isCount, "a cluster's number");
      return {
        ...readChoices("the settings", set),
        labels,
        corrections: readCorrections(set.corrections, labels),
      };
    }),
};

/** The sets of a table, the latest first. The browser keeps them, and all of its tabs share them. */
export const correctionSetsOf = (table: Pick<Run, "job" | "preview">): Signal<CorrectionSet[]> =>
  keptSignal(tableId(table.job.source), `corrections ${rowsKey(table)}`, FORMAT);

const hashes = new WeakMap<number[], string>();

/** Labels are compared at every frame, so each list is hashed once. */
function hashOf(labels: number[]): string {
  const hash = hashes.get(labels) ?? `${labels.length}-${new Hash().add(labels)}`;
  hashes.set(labels, hash);
  return hash;
}

/** The set that is shown on the solver's clusters `labels`: the latest of those that were made on them. */
const shownSet = ({ correctionSets }: Run, labels: number[]): CorrectionSet | undefined =>
  correctionSets.value.find((set) => hashOf(set.labels) === hashOf(labels));

/** The outcome with the solver's own clusters. */
export const solvedOf = (outcome: Outcome): Outcome => outcome.corrected?.solved ?? outcome;

/** The latest corrections to a run's clusters. `outcome` may not show them yet. */
export const correctionsFor = (outcome: Outcome): Corrections =>
  shownSet(outcome.run, solvedOf(outcome).report.labels)?.corrections ?? NO_CORRECTIONS;

/** Makes `set` the latest one, in place of `replaced`. */
export function putFirst({ correctionSets }: Run, set: CorrectionSet, replaced?: CorrectionSet): void {
  correctionSets.value = [set, ...correctionSets.value.filter((other) => other !== replaced)];
}

const newSet = (
  { job: { read, settings } }: Run,
  labels: number[],
  corrections: Corrections,
): CorrectionSet => ({ read, settings, labels, corrections });

/** Replaces the corrections to the clusters of a finished run. */
export function setCorrections(outcome: Outcome, corrections: Corrections): void {
  const { run, report } = solvedOf(outcome);
  putFirst(run, newSet(run, report.labels, corrections), shownSet(run, report.labels));
}

/** Shows a saved run's corrections to the solver's clusters `labels`. Other corrections to them stay, as another set. */
export function addCorrections(run: Run, labels: number[], corrections: Corrections): void {
  const textOf = (one: Corrections): string =>
    JSON.stringify(writeCorrections({ ...one, steps: doneSteps(one) }));
  if (
    textOf(shownSet(run, labels)?.corrections ?? NO_CORRECTIONS) === textOf(corrections) &&
    corrections.steps.length === corrections.done
  )
    return;
  const same = run.correctionSets.value.find(
    (set) => hashOf(set.labels) === hashOf(labels) && textOf(set.corrections) === textOf(corrections),
  );
  putFirst(run, newSet(run, labels, corrections), same);
}

/** The sets of the same table that a run does not show. */
export function otherSets(outcome: Outcome): CorrectionSet[] {
  const shown = shownSet(outcome.run, solvedOf(outcome).report.labels);
  return outcome.run.correctionSets.value.filter((set) => set !== shown && set.corrections.done > 0);
}
