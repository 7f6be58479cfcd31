// How long each iteration is shown at auto speed. Iterations that change more are shown for longer.

import { sum } from "d3-array";
import { phases } from "./phases";
import type { Run, Snapshot } from "./run";

const GRAPH_SECONDS = 2.8;
const TOTAL_SECONDS = 6;
/** The length of a penalty phase in which the objective does not change. */
const FLAT_SECONDS = 0.3;

/** The seconds from iteration `n` to iteration `n + 1`, which must be in the trace. */
export function displaySeconds(
  { trace, run: { setup } }: Pick<Snapshot, "trace"> & { run: Pick<Run, "setup"> },
  n: number,
): number {
  const { graphPhaseEnd, graph, isFlat } = phases(trace);
  if (n < graphPhaseEnd) {
    // U rotates by about the same angle each time that the graph term's excess over its minimum halves, until the
    // excess is below the eigengap.
    const lowerBound =
      sum(setup.eigenvalues.slice(0, setup.k)) - 0.02 * (setup.eigenvalues.at(-1) ?? 0) - 1e-9;
    const halvings = (from: number, to: number): number =>
      Math.log2((trace[from].objective - lowerBound) / (trace[to].objective - lowerBound));
    return (
      GRAPH_SECONDS * (0.9 * (halvings(n, n + 1) / halvings(0, graphPhaseEnd) || 0) + 0.1 / graphPhaseEnd)
    );
  }
  const seconds = isFlat ? FLAT_SECONDS : TOTAL_SECONDS - (graph.length ? GRAPH_SECONDS : 0);
  const logProgress = (iteration: number): number => Math.log1p((iteration - graphPhaseEnd) / 5);
  return (seconds * (logProgress(n + 1) - logProgress(n))) / logProgress(trace.length - 1);
}
