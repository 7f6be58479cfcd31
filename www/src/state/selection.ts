// The selected points and the filters of the members table. The plot and the table share them.

import { batch, computed, type ReadonlySignal, signal } from "@preact/signals";
import { type Job, sameTable } from "../job/job";
import type { DataSummary } from "../worker/protocol";
import type { Sort } from "../worker/rowIndex";
import { tab } from "./navigation";
import { shownRun } from "./signals";

/** A value that belongs to the shown table. It survives a change of k, and any other table gets `initial`. */
export function perTable<T>(initial: T): [ReadonlySignal<T>, (value: T) => void] {
  const stored = signal<{ job: Job; value: T }>();
  const current = computed(() =>
    stored.value && shownRun.value && sameTable(stored.value.job, shownRun.value.job)
      ? stored.value.value
      : initial,
  );
  const set = (value: T): void => {
    const job = shownRun.peek()?.job;
    stored.value = job && { job, value };
  };
  return [current, set];
}

export interface Listing {
  text: string;
  /** The colour index of the cluster to list, or the outliers of all clusters. It is valid only for the graph of `of`. */
  cluster?: { of: DataSummary; label: number | "outliers" };
  onlySelected: boolean;
  sort?: Sort;
}

const [listing, replaceListing] = perTable<Listing>({ text: "", onlySelected: false });
const [selected, setSelected] = perTable<Uint32Array>(new Uint32Array());

/** `selected` holds the selected points in ascending order. */
export { listing, selected };

export const setListing = (part: Partial<Listing>): void => replaceListing({ ...listing.peek(), ...part });

/** Whether the filter changed more recently than the selection. The plot highlights whichever changed last. */
export const isFilterLatest = signal(false);

export function filterListing(part: Partial<Listing>): void {
  setListing(part);
  isFilterLatest.value = true;
}

/** For each point, whether it is selected. */
export const isSelected = computed(() => {
  const mask = new Uint8Array(shownRun.value?.data.solvedIndex.length ?? 0);
  for (const point of selected.value) mask[point] = 1;
  return mask;
});

export function select(points: Iterable<number>): void {
  const unique = Uint32Array.from(points)
    .sort()
    .filter((point, at, all) => point !== all[at - 1]);
  batch(() => {
    setSelected(unique);
    isFilterLatest.value = false;
    if (!unique.length) setListing({ onlySelected: false });
  });
}

export const selectAlso = (points: Iterable<number>): void => select([...selected.peek(), ...points]);

export function toggle(point: number): void {
  if (isSelected.peek()[point]) select(selected.peek().filter((other) => other !== point));
  else selectAlso([point]);
}

/** Points that the plot should zoom to. The plot clears this signal when it has done so. */
export const pointsToReveal = signal<Uint32Array>();

/** Lists the selected points, and no others. */
export const listSelected = (): void =>
  setListing({ text: "", cluster: undefined, onlySelected: selected.peek().length > 0 });

/** Opens the members table with the outliers of the shown graph. */
export function showOutliers(data: DataSummary): void {
  filterListing({ text: "", cluster: { of: data, label: "outliers" }, onlySelected: false });
  tab.value = "explore";
}

export function showMembers(points: Iterable<number>): void {
  select(points);
  listSelected();
  tab.value = "explore";
}
