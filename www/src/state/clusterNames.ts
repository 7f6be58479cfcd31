// What each cluster is called. A typed name belongs to the rows that it was typed for, and not to a cluster's
// number, so it shows wherever those rows come together again, and nowhere else.
import { computed, type ReadonlySignal, signal } from "@preact/signals";
import { type Outcome, outcome, type Run } from "./signals";

/** Likeness is the rows in both groups over the rows in either. Above 1/2, a name fits one cluster at most. */
const LARGELY_THE_SAME = 0.75;
/** A new name for a group this much like an earlier one corrects that one's name. */
const ALL_BUT_THE_SAME = 0.9;
/** Over all of a table's names, so that a saved run's header stays small. The oldest give way. */
const MOST_ROWS = 5_000_000;

export const LONGEST_NAME = 120;

export interface Typed {
  /** Empty where the visitor has gone back to the automatic name. */
  name: string;
  /** Rows of the table, in rising order. */
  rows: Uint32Array;
}

/** The typed names of each table, the latest first. */
export const typedNames = signal<Record<string, Typed[]>>({});

const files = new WeakMap<Blob, number>();
let filesSeen = 0;

/** The same for all runs in which a row's number means the same row. */
export function tableKey({ job: { source, settings }, preview }: Pick<Run, "job" | "preview">): string {
  if (source.kind === "own" && !files.has(source.bytes)) files.set(source.bytes, ++filesSeen);
  const { sheet, header, transpose } = preview.dialect;
  const table = source.kind === "own" ? files.get(source.bytes) : source;
  return JSON.stringify([table, sheet, header, transpose, preview.rows, settings.input ?? preview.holds]);
}

export const typedFor = (run: Run): Typed[] => typedNames.value[tableKey(run)] ?? [];

export function setTyped(key: string, typed: Typed[]): void {
  typedNames.value = { ...typedNames.peek(), [key]: typed };
}

/** For each typed name, its likeness to each cluster, by colour. */
function likenesses({ run, labels }: Outcome, typed: Typed[]): number[][] {
  if (!typed.length) return [];
  const { rows } = run.data;
  const colourOf = new Int16Array(rows[rows.length - 1] + 1).fill(-1);
  const sizes: number[] = Array(run.setup.k).fill(0);
  labels.forEach((colour, point) => {
    colourOf[rows[point]] = colour;
    sizes[colour]++;
  });
  return typed.map((one) => {
    const shared = sizes.map(() => 0);
    for (const row of one.rows) if (colourOf[row] >= 0) shared[colourOf[row]]++;
    return shared.map((both, colour) => both / (sizes[colour] + one.rows.length - both));
  });
}

function chooseNames(done: Outcome): string[] {
  const typed = typedFor(done.run);
  const alike = likenesses(done, typed);
  const names: string[] = [];
  done.colours.forEach((colour, cluster) => {
    const best = Math.max(LARGELY_THE_SAME, ...alike.map((to) => to[colour]));
    const match = typed.find((_, index) => alike[index][colour] === best);
    names[colour] = match?.name || done.report.clusters[cluster].name;
  });
  return names;
}

const known = new WeakMap<Outcome, ReadonlySignal<string[]>>();

/** Each cluster's name, typed or else automatic, by colour. */
export function namesOf(done: Outcome): string[] {
  const names = known.get(done) ?? computed(() => chooseNames(done));
  known.set(done, names);
  return names.value;
}

/** The names of the latest finished run's clusters, in the report's order. */
export const clusterNames = computed(() => {
  const done = outcome.value;
  return done?.colours.map((colour) => namesOf(done)[colour]) ?? [];
});

/** Absent until the run has finished. */
export const clusterName = (run: Run, colour: number): string | undefined =>
  outcome.value?.run === run ? namesOf(outcome.value)[colour] : undefined;

/** An empty name brings the automatic one back. */
export function rename(done: Outcome, colour: number, name: string): void {
  const typed = typedFor(done.run);
  const alike = likenesses(done, typed);
  const rows = done.run.data.rows.filter((_, point) => done.labels[point] === colour);
  let room = MOST_ROWS;
  const all = [{ name, rows }, ...typed.filter((_, index) => alike[index][colour] < ALL_BUT_THE_SAME)];
  setTyped(
    tableKey(done.run),
    all.filter((one) => {
      room -= one.rows.length;
      return room >= 0;
    }),
  );
}
