// What is known only of a run's last frame.
import { namesOf } from "./clusterNames";
import { outcome, type Snapshot } from "./signals";

export interface Finished {
  confidence: number[];
  /** Both by the clusters' labels in frames. */
  names: string[];
  numbers: number[];
}

export function finished({ run, frame, trace }: Snapshot): Finished | undefined {
  const done = outcome.value;
  if (done?.run !== run || frame.n !== trace.length - 1) return undefined;
  const names = namesOf(done);
  return {
    confidence: done.report.confidence,
    names,
    numbers: names.map((_, label) => done.colours.indexOf(label)),
  };
}
