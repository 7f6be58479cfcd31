// One line that says what the solver is doing in this frame.

import type { JSX } from "preact";
import { count, formatInteger } from "../../format";
import { phases } from "../../state/phases";
import type { Snapshot } from "../../state/run";
import { movedPoints } from "../../state/run";
import { wordsFor } from "../../views/words";

function describeFrame(snapshot: Snapshot): [lead: string, rest: string] {
  const { run, frame, trace, stopReason } = snapshot;
  const { start, rows, lambda } = run.setup;
  const ended = stopReason !== undefined && frame.n === trace.length - 1;
  const changed = movedPoints(snapshot);
  if (start === "cold") return ["Cold start.", "From a random U, with the penalty on at once."];
  const lead = start === "random" ? "Random start." : "Spectral start.";
  if (!changed) {
    if (ended && lambda === 0) return [lead, "With no penalty, only the graph decides."];
    return [
      lead,
      frame.n
        ? "The graph pulls neighbours together."
        : `The ${wordsFor(run.data).clusters} start out random.`,
    ];
  }
  const some = `${changed.count ? formatInteger(changed.count) : "none"} of ${count(rows, wordsFor(run.data).point)}`;
  if (changed.sinceTuning) return [lead, `Your last change moved ${some}.`];
  if (ended && !changed.count && phases(trace).isFlat) return [lead, "The penalty changed nothing."];
  return [lead, ended ? `The penalty moved ${some}.` : `Penalty on: ${some} moved.`];
}

export function Status({ snapshot }: { snapshot: Snapshot }): JSX.Element {
  const [lead, rest] = describeFrame(snapshot);
  return (
    <span class="frame-status">
      <strong>{lead}</strong> {rest}
    </span>
  );
}
