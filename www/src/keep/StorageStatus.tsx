// Says what the browser keeps for the next visit, and offers to delete it.

import type { JSX } from "preact";
import { tableId } from "../job/identity";
import { forgotten, hasKeptWork, refusedWork } from "../state/keptWork";
import { shownRun } from "../state/signals";
import { decideForAllTabs } from "./otherTabs";
import { forget, lastWrite, pendingWrites, restore } from "./storage";
import { storedTable } from "./storedTable";

const link = (label: string, onClick: () => void): JSX.Element => (
  <button key={label === "Open" ? "open" : "switch"} type="button" class="link" onClick={() => onClick()}>
    {label}
  </button>
);

function describeStorage(): [text?: string, ...buttons: JSX.Element[]] {
  const source = shownRun.value?.job.source;
  const [id, isOwn] = [source ? tableId(source) : "", source?.kind === "own"];
  const stored = storedTable.value;
  const loss = `reload loses ${isOwn ? "this table" : "your work on this table"}.`;
  const forgetLink = link("Forget", forget);
  const forgetAny = stored || hasKeptWork.value ? [forgetLink] : [];
  if (forgotten.value.includes(id))
    return [`Forgotten. A ${loss}`, link("Keep", () => decideForAllTabs({ keep: id }))];
  const tried = lastWrite.value?.id === id ? lastWrite.value : undefined;
  if (isOwn ? tried?.kept === false : [...refusedWork.value.values()].includes(id))
    return [`The browser's storage is full or blocked, so a ${loss}`, ...forgetAny];
  if (tried?.kept && stored?.id === id)
    return ["This table, its settings and its names are kept for your next visit.", forgetLink];
  if (stored) {
    const instead = tried ? " in place of this table" : "";
    return [`This browser keeps ${stored.name}${instead}.`, link("Open", restore), forgetLink];
  }
  return hasKeptWork.value && !isOwn
    ? ["This browser keeps your names, corrections and settings.", forgetLink]
    : [];
}

export function StorageStatus(): JSX.Element | null {
  const [text, ...buttons] = describeStorage();
  if (!text) return null;
  return (
    <div class="kept hint" aria-busy={pendingWrites.value > 0}>
      <p>{text}</p>
      {buttons}
    </div>
  );
}
