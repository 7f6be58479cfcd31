// Keeps the visitor's work on each table, such as typed names, in localStorage. A write there is done at once, so a
// reload cannot interrupt it, and the browser tells the other tabs of it. The table itself is in `keep/storage.ts`.
import { batch, effect, type Signal, signal, untracked } from "@preact/signals";

const PREFIX = "varsmooth-work ";
const VERSION = 1;

/** How one kind of work is written as JSON. `read` throws if the JSON is not valid. */
export interface Format<T> {
  empty: T;
  write(value: T): unknown;
  read(json: unknown): T;
}

/** The keys of all stored records. */
function storedKeys(): string[] {
  try {
    return Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
  } catch {
    return [];
  }
}

export const hasKeptWork = signal(storedKeys().length > 0);
/** The ids of the tables that were open when the visitor pressed "Forget" in any tab. They are not stored again. */
export const forgotten = signal<string[]>([]);
/** The keys of the records that the browser has refused, each with the id of its table. */
export const refusedWork = signal(new Map<string, string>());
/** Counts the changes that were made in this tab. */
export const localChanges = signal(0);

/**
 * Stores a record. If storage is full, it gives up the records of other tables, the oldest first, but only if that makes
 * enough room. Returns whether the browser took the record. If it did not, no outdated record is left in its place.
 */
function store(table: string, key: string, text: string): boolean {
  const trySet = (item: [string, string]): boolean => {
    try {
      localStorage.setItem(...item);
      return true;
    } catch {
      return false;
    }
  };
  if (trySet([key, text])) return true;
  const keys = storedKeys();
  if (keys.includes(key)) localStorage.removeItem(key);
  const timeOf = ([, record]: [string, string]): number => Number(record.match(/"time":(\d+)/)?.[1] ?? 0);
  const others = keys
    .filter((other) => !other.startsWith(`${PREFIX}${table} `))
    .map((other): [string, string] => [other, localStorage.getItem(other) ?? ""])
    .sort((a, b) => timeOf(a) - timeOf(b));
  for (const [other] of others) {
    localStorage.removeItem(other);
    if (trySet([key, text])) return true;
  }
  others.forEach(trySet);
  return false;
}

class KeptValue<T> {
  readonly signal: Signal<T>;
  /** The record as this tab last read or wrote it, and the value that it stands for. */
  #stored: { text?: string; value: T };

  constructor(
    readonly table: string,
    readonly key: string,
    readonly format: Format<T>,
  ) {
    this.signal = signal(format.empty);
    this.#stored = { value: format.empty };
    this.load();
    effect(() => {
      if (this.signal.value !== this.#stored.value) untracked(() => this.save());
    });
  }

  get isEmpty(): boolean {
    return this.signal.peek() === this.format.empty;
  }

  /** Takes over what another tab or an earlier visit has stored. */
  load(): void {
    try {
      const text = localStorage.getItem(this.key);
      if (text === null || text === this.#stored.text) return;
      const { version, value } = JSON.parse(text);
      if (version !== VERSION) return;
      this.#stored = { text, value: this.format.read(value) };
      this.signal.value = this.#stored.value;
    } catch {
      // Storage is blocked or the record is damaged, so the value that this tab has stays.
    }
  }

  save(): void {
    if (forgotten.value.includes(this.table)) return;
    const value = this.signal.value;
    const text = JSON.stringify({ version: VERSION, time: Date.now(), value: this.format.write(value) });
    this.#stored = { text, value };
    const refused = new Map(refusedWork.value);
    if (store(this.table, this.key, text)) refused.delete(this.key);
    else refused.set(this.key, this.table);
    batch(() => {
      refusedWork.value = refused;
      hasKeptWork.value = storedKeys().length > 0;
      localChanges.value++;
    });
  }
}

const values = new Map<string, KeptValue<unknown>>();

/** The signal for the work of this `name` on the table with this `tableId`. Whatever is assigned to it is stored. */
export function keptSignal<T>(table: string, name: string, format: Format<T>): Signal<T> {
  const key = `${PREFIX}${table} ${name}`;
  const kept = values.get(key) ?? new KeptValue<unknown>(table, key, format);
  values.set(key, kept);
  return kept.signal as Signal<T>;
}

/** Deletes all records. The work that this tab has open stays on show, but is not stored again. */
export function forgetWork(): void {
  for (const key of storedKeys()) localStorage.removeItem(key);
  const open = [...values.values()].filter(({ isEmpty }) => !isEmpty).map(({ table }) => table);
  batch(() => {
    forgotten.value = [...new Set(open)];
    hasKeptWork.value = false;
  });
}

/** Stores the work on a forgotten table again. */
export function keepAgain(table: string): void {
  if (!forgotten.value.includes(table)) return;
  forgotten.value = forgotten.value.filter((other) => other !== table);
  for (const kept of values.values()) {
    if (kept.table !== table) continue;
    kept.load();
    if (!kept.isEmpty) kept.save();
  }
}

/** Takes over the changes that other tabs have made. */
export function reloadWork(): void {
  batch(() => {
    for (const kept of values.values()) kept.load();
    hasKeptWork.value = storedKeys().length > 0;
  });
}
