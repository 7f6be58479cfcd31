// Stores each finished run of the visitor's own table for the next visit, says so, and offers to delete it.

import { useSignalEffect } from "@preact/signals";
import type { JSX } from "preact";
import { latestOutcome, shownRun } from "../state/signals";
import { forget, forgotten, lastWrite, pendingWrites, restore, storeRun } from "./storage";
import { storedName } from "./storedName";

const link = (label: string, onClick: () => void): JSX.Element => (
  <button key={label === "Open" ? "open" : "switch"} type="button" class="link" onClick={onClick}>
    {label}
  </button>
);

function describeStorage(): [text?: string, ...buttons: JSX.Element[]] {
  const source = shownRun.value?.job.source;
  const tried = lastWrite.value?.source === source ? lastWrite.value : undefined;
  if (storedName.value !== undefined) {
    if (tried?.kept && storedName.value === source?.name)
      return ["This table, its settings and its names are kept for your next visit.", link("Forget", forget)];
    return [`This browser keeps ${storedName.value}.`, link("Open", restore), link("Forget", forget)];
  }
  if (source?.kind !== "own") return [];
  if (tried?.kept === false)
    return ["The browser's storage is full or blocked, so a reload loses this table."];
  if (!forgotten.value.includes(source)) return [];
  return ["Forgotten. A reload loses this table.", link("Keep", () => (forgotten.value = []))];
}

export function StorageStatus(): JSX.Element | null {
  useSignalEffect(() => {
    const done = latestOutcome.value;
    void done?.run.typedNames.value;
    if (done?.run.job.source.kind === "own" && !forgotten.value.includes(done.run.job.source)) storeRun(done);
  });
  const [text, ...buttons] = describeStorage();
  if (!text) return null;
  return (
    <div class="kept hint" aria-busy={pendingWrites.value > 0}>
      <p>{text}</p>
      {buttons}
    </div>
  );
}
