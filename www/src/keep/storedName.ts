// The name of the stored table. It is in localStorage, so that a visit with no stored table never opens IndexedDB.
import { signal } from "@preact/signals";

const KEY = "varsmooth-kept";

function readStoredName(): string | undefined {
  try {
    return localStorage.getItem(KEY) ?? undefined;
  } catch {
    return undefined;
  }
}

export const storedName = signal(readStoredName());

// Another browser tab may store or delete a table.
addEventListener("storage", () => (storedName.value = readStoredName()));

/** Throws if storage is full or blocked. */
export function setStoredName(name: string | undefined): void {
  if (name === undefined) localStorage.removeItem(KEY);
  else localStorage.setItem(KEY, name);
  storedName.value = name;
}
