// On a phone the controls for the data are far below, so the Run tab begins with the data's name and a way to change it.

import type { JSX } from "preact";
import { count } from "../../format";
import type { Source } from "../../job/job";
import { SAMPLES } from "../../job/samples";
import { SHAPES } from "../../job/shapes";
import type { Run } from "../../state/run";
import { wordsFor } from "../../views/words";

function titleOf(source: Source): string {
  if (source.kind === "own") return source.name;
  return (source.kind === "sample" ? SAMPLES[source.name] : SHAPES[source.name]).title;
}

function pickFile(): void {
  document.querySelector<HTMLInputElement>(".data-controls [type=file]")?.click();
}

export function DataBar({ run }: { run: Run }): JSX.Element {
  return (
    <div class="data-bar">
      <p>
        <strong>{titleOf(run.job.source)}</strong>{" "}
        <span class="hint">{count(run.setup.rows, wordsFor(run.data).point)}</span>
      </p>
      <button type="button" class="link" onClick={pickFile}>
        {run.job.source.kind === "own" ? "Open another file…" : "Open your own file…"}
      </button>
    </div>
  );
}
