// What the visitor has picked out and asked for. The picture and the members' table both read it.
import { batch, computed, type ReadonlySignal, signal } from "@preact/signals";
import { type Job, sameTable } from "../job/job";
import type { Dataset } from "../worker/engine";
import type { Sort } from "../worker/rowIndex";
import { tab } from "./navigation";
import { run } from "./signals";

/** A value that belongs to the table on show: it outlasts a change of k, and no other table sees it. */
export function perTable<T>(initial: T): [ReadonlySignal<T>, (value: T) => void] {
  const held = signal<{ job: Job; value: T }>();
  const current = computed(() =>
    held.value && run.value && sameTable(held.value.job, run.value.job) ? held.value.value : initial,
  );
  const set = (value: T): void => {
    const job = run.peek()?.job;
    held.value = job && { job, value };
  };
  return [current, set];
}

export interface Listing {
  text: string;
  /** A cluster's number in frames, which means nothing on another graph. */
  cluster?: { of: Dataset; label: number };
  onlySelected: boolean;
  sort?: Sort;
}

const [listing, replaceListing] = perTable<Listing>({ text: "", onlySelected: false });
const [selected, setSelected] = perTable<Uint32Array>(new Uint32Array());

/** The selected points are in rising order. */
export { listing, selected };

export const setListing = (part: Partial<Listing>): void => replaceListing({ ...listing.peek(), ...part });

/** Whether the list was narrowed after the selection last changed. The picture shows the later of the two. */
export const isNarrowing = signal(false);

export function narrow(part: Partial<Listing>): void {
  setListing(part);
  isNarrowing.value = true;
}

/** For each point, whether it is selected. */
export const isSelected = computed(() => {
  const mask = new Uint8Array(run.value?.data.solvedIndex.length ?? 0);
  for (const point of selected.value) mask[point] = 1;
  return mask;
});

export function select(points: Iterable<number>): void {
  const unique = Uint32Array.from(points)
    .sort()
    .filter((point, at, all) => point !== all[at - 1]);
  batch(() => {
    setSelected(unique);
    isNarrowing.value = false;
    if (!unique.length) setListing({ onlySelected: false });
  });
}

export const selectAlso = (points: Iterable<number>): void => select([...selected.peek(), ...points]);

export function toggle(point: number): void {
  if (isSelected.peek()[point]) select(selected.peek().filter((other) => other !== point));
  else selectAlso([point]);
}

/** Points that the picture is to bring into view. It clears this once it has. */
export const sought = signal<Uint32Array>();

/** Lists the selected points, and no others. */
export const listSelected = (): void =>
  setListing({ text: "", cluster: undefined, onlySelected: selected.peek().length > 0 });

export function showMembers(points: Iterable<number>): void {
  select(points);
  listSelected();
  tab.value = "explore";
}
