// Keeps each finished run of an own table for the next visit, says so, and offers to forget it.
import { useSignalEffect } from "@preact/signals";
import type { JSX } from "preact";
import { typedNames } from "../state/clusterNames";
import { outcome, run } from "../state/signals";
import { forget, forgotten, keep, pending, restore, written } from "./storage";
import { keptName } from "./storedName";

const link = (label: string, onClick: () => void): JSX.Element => (
  <button key={label === "Open" ? "open" : "switch"} type="button" class="link" onClick={onClick}>
    {label}
  </button>
);

function standing(): [text?: string, ...buttons: JSX.Element[]] {
  const source = run.value?.job.source;
  const tried = written.value?.source === source ? written.value : undefined;
  if (keptName.value !== undefined) {
    if (tried?.kept && keptName.value === source?.name)
      return [
        "It keeps this table, with its settings and names, for your next visit.",
        link("Forget", forget),
      ];
    return [`It keeps ${keptName.value} for you.`, link("Open", restore), link("Forget", forget)];
  }
  if (source?.kind !== "own") return [];
  if (tried?.kept === false) return ["Its storage is full or blocked, so a reload loses this table."];
  if (!forgotten.value.includes(source)) return [];
  return ["Forgotten. A reload loses this table.", link("Keep", () => (forgotten.value = []))];
}

export function Kept(): JSX.Element | null {
  useSignalEffect(() => {
    const done = outcome.value;
    void typedNames.value;
    if (done?.run.job.source.kind === "own" && !forgotten.value.includes(done.run.job.source)) keep(done);
  });
  const [text, ...buttons] = standing();
  if (!text) return null;
  return (
    <div class="kept hint" aria-busy={pending.value > 0}>
      <p>{text}</p>
      {buttons}
    </div>
  );
}
