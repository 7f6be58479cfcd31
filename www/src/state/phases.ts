// Splits a run's trace into the graph phase, in which the penalty is off, and the penalty phase.
import type { TraceEntry } from "varsmooth";

/** A relative change of the objective below this is drawn as a flat line. */
const NEGLIGIBLE_CHANGE = 5e-4;

export interface Phases {
  /** The last iteration of the graph phase. While that phase goes on, it is the latest iteration. */
  graphPhaseEnd: number;
  /** The start and the steps of the graph phase. Empty if the run has no such steps. */
  graph: TraceEntry[];
  /** The steps of the penalty phase, preceded by an entry for the point at which the penalty was switched on. */
  penalty: TraceEntry[];
  /** Whether the objective has changed only negligibly in the penalty phase. */
  isFlat: boolean;
}

const cache = new WeakMap<TraceEntry[], Phases>();

function split(trace: TraceEntry[]): Phases {
  const count = trace.findLastIndex(({ phase }) => phase === "graph") + 1;
  const graphPhaseEnd = Math.max(count - 1, 0);
  const before = trace[count]?.before;
  const opening = before === undefined ? [] : [{ ...trace[graphPhaseEnd], objective: before }];
  const penalty = [...opening, ...trace.slice(count)];
  const isFlat = penalty.every(
    ({ objective }) => Math.abs(objective / penalty[0].objective - 1) < NEGLIGIBLE_CHANGE,
  );
  return { graphPhaseEnd, graph: count > 1 ? trace.slice(0, count) : [], penalty, isFlat };
}

export function phases(trace: TraceEntry[]): Phases {
  const found = cache.get(trace) ?? split(trace);
  cache.set(trace, found);
  return found;
}
