// The name of the table that the browser keeps. It is read at once, so that a visit with none never opens the database.
import { signal } from "@preact/signals";

const KEY = "varsmooth-kept";

function readMark(): string | undefined {
  try {
    return localStorage.getItem(KEY) ?? undefined;
  } catch {
    return undefined;
  }
}

export const keptName = signal(readMark());

// Another tab may keep or forget a table.
addEventListener("storage", () => (keptName.value = readMark()));

/** Throws where storage is full or denied. */
export function setMark(name: string | undefined): void {
  if (name === undefined) localStorage.removeItem(KEY);
  else localStorage.setItem(KEY, name);
  keptName.value = name;
}
