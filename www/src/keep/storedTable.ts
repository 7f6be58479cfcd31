// The name and the id of the stored table. They are in localStorage, so that a visit with no stored table never opens
// IndexedDB, and so that other tabs hear of a change.
import { signal } from "@preact/signals";

const [NAME_KEY, ID_KEY] = ["varsmooth-kept", "varsmooth-kept-id"];

/** `id` is the table's `tableId`. A table that an earlier release stored has none until it is opened. */
interface StoredTable {
  name: string;
  id?: string;
}

function readStoredTable(): StoredTable | undefined {
  try {
    const name = localStorage.getItem(NAME_KEY);
    return name === null ? undefined : { name, id: localStorage.getItem(ID_KEY) ?? undefined };
  } catch {
    return undefined;
  }
}

export const storedTable = signal(readStoredTable());

/** Takes over a change that another tab has made. */
export function reloadStoredTable(): void {
  storedTable.value = readStoredTable();
}

/** Throws if storage is full or blocked. */
export function setStoredTable(table: Required<StoredTable> | undefined): void {
  if (table) {
    localStorage.setItem(ID_KEY, table.id);
    localStorage.setItem(NAME_KEY, table.name);
  } else for (const key of [NAME_KEY, ID_KEY]) localStorage.removeItem(key);
  storedTable.value = table;
}
