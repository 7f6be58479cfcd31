// What is happening in this frame, in one line.
import type { JSX } from "preact";
import { count, whole } from "../../format";
import { phases } from "../../state/phases";
import { ghostOf, type Snapshot } from "../../state/signals";

interface Changes {
  former: Uint16Array;
  count: number;
  /** Against the run before the last move of a control, and not against plain spectral clustering. */
  sinceTuning: boolean;
}

/** The rows whose cluster is another than it was. While U is still noise, that would say nothing. */
export function changes({ run, frame, trace, plainLabels }: Snapshot): Changes | undefined {
  if (trace[frame.n].phase === "graph" || run.setup.start === "cold") return undefined;
  const former = ghostOf(run)?.labels;
  if (!former) return { former: plainLabels, count: frame.moved, sinceTuning: false };
  let changed = 0;
  for (let row = 0; row < former.length; row++) if (former[row] !== frame.labels[row]) changed++;
  return { former, count: changed, sinceTuning: true };
}

function tell(snapshot: Snapshot): [lead: string, rest: string] {
  const { run, frame, trace, stopReason } = snapshot;
  const { start, rows, lambda } = run.setup;
  const ended = stopReason !== undefined && frame.n === trace.length - 1;
  const changed = changes(snapshot);
  if (start === "cold") return ["Cold start.", "From noise, with the penalty on at once."];
  const lead = start === "random" ? "Random start." : "Spectral start.";
  if (!changed) {
    if (ended && lambda === 0) return [lead, "With no penalty, the graph alone has decided."];
    return [lead, frame.n ? "The graph pulls neighbours together." : "The clusters begin as noise."];
  }
  const some = `${changed.count ? whole(changed.count) : "none"} of ${count(rows, "point")}`;
  if (changed.sinceTuning) return [lead, `Your last change moved ${some}.`];
  if (ended && !changed.count && phases(trace).flat) return [lead, "The penalty found nothing to do."];
  return [lead, ended ? `The penalty moved ${some}.` : `Penalty on: ${some} moved.`];
}

export function Story({ snapshot }: { snapshot: Snapshot }): JSX.Element {
  const [lead, rest] = tell(snapshot);
  return (
    <span class="story">
      <strong>{lead}</strong> {rest}
    </span>
  );
}
