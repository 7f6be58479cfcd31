// How long each iteration stays on show at auto speed: longest where most changes.
import { sum } from "d3-array";
import { phases } from "./phases";
import type { Snapshot } from "./signals";

const GRAPH_SECONDS = 2.8;
const WHOLE_SECONDS = 4.2;
/** For a penalty that finds nothing to do. */
const IDLE_SECONDS = 0.3;

/** The seconds from iteration `n` to the next, which is in the trace. */
export function dwell({ trace, run: { setup } }: Snapshot, n: number): number {
  const { handover, graph, flat } = phases(trace);
  if (n < handover) {
    // U turns by about the same angle each time that the term's excess halves, until that is below the eigengap.
    const floor = sum(setup.eigenvalues.slice(0, setup.k)) - 0.02 * (setup.eigenvalues.at(-1) ?? 0) - 1e-9;
    const halvings = (from: number, to: number): number =>
      Math.log2((trace[from].objective - floor) / (trace[to].objective - floor));
    return GRAPH_SECONDS * (0.9 * (halvings(n, n + 1) / halvings(0, handover) || 0) + 0.1 / handover);
  }
  const seconds = flat ? IDLE_SECONDS : WHOLE_SECONDS - (graph.length ? GRAPH_SECONDS : 0);
  const age = (iteration: number): number => Math.log1p((iteration - handover) / 5);
  return (seconds * (age(n + 1) - age(n))) / age(trace.length - 1);
}
