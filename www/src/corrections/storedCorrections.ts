// Corrections as JSON, for saved runs and the browser's storage.
import { invalidValue } from "../job/settings";
import { type Fields, isCount, isObject, isText, list, readRows, writeRows } from "../job/stored";
import { applySteps, type Corrections, partitionOf, type Step } from "./corrections";

function writeStep(step: Step): Fields {
  if (step.kind === "split") return { ...step, others: step.others.map(writeRows) };
  return step.kind === "move" ? { ...step, points: writeRows(step.points) } : step;
}

export const writeCorrections = ({ steps, done }: Corrections): Fields => ({
  steps: steps.map(writeStep),
  done,
});

function readStep(step: Fields): Step {
  const { kind, cluster, name, verdict, to } = step;
  const isVerdict = verdict === "clear" || verdict === "weak" || verdict === "none";
  if (kind === "split" && isCount(cluster) && isText(name) && isVerdict) {
    const others = list("the parts of a split", step.others, Array.isArray, "a list of points");
    return { kind, cluster, name, verdict, others: others.map((part) => readRows("a part's points", part)) };
  }
  if (kind === "merge") {
    const clusters = list("the merged clusters", step.clusters, isCount, "a cluster's number");
    const names = list("the merged clusters' names", step.names, isText, "text");
    if (new Set(clusters).size > 1) return { kind, clusters, names };
  }
  if (kind === "move") {
    const points = readRows("the moved points", step.points);
    if (to === undefined) return { kind, points };
    if (isCount(to) && isText(name)) return { kind, points, to, name };
  }
  throw invalidValue(
    "a correction",
    JSON.stringify(step),
    "a split, a merge or a move with all of its fields",
  );
}

/** Reads corrections, and checks that they fit the solver's `labels`, which are cluster numbers. */
export function readCorrections(json: unknown, labels: number[]): Corrections {
  const { steps: written, done } = isObject(json) ? json : ({} as Fields);
  const steps = list("the corrections", written, isObject, "a split, a merge or a move").map(readStep);
  if (!isCount(done) || done > steps.length)
    throw invalidValue("the number of corrections that count", String(done), `from 0 to ${steps.length}`);
  const colourIndices = [...new Set(labels)].sort((a, b) => a - b);
  applySteps(partitionOf({ labels: Uint16Array.from(labels), colourIndices }), steps);
  return { steps, done };
}
