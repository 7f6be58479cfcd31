// A run's trace, told apart into the graph's phase and the penalty's.
import type { TraceEntry } from "varsmooth";

/** A smaller change than this share of the objective is not worth a curve. */
const NEGLIGIBLE = 5e-4;

export interface Phases {
  /** The iteration after which the penalty is on; the last one so far, if it is not yet. */
  handover: number;
  /** The start and the steps on the graph's term alone. Empty unless there are such steps. */
  graph: TraceEntry[];
  /** The steps with the penalty, after an entry for the point where it came on. */
  penalty: TraceEntry[];
  /** Whether the penalty's phase has found nothing to gain. */
  flat: boolean;
}

const known = new WeakMap<TraceEntry[], Phases>();

function split(trace: TraceEntry[]): Phases {
  const count = trace.findLastIndex(({ phase }) => phase === "graph") + 1;
  const handover = Math.max(count - 1, 0);
  const before = trace[count]?.before;
  const opening = before === undefined ? [] : [{ ...trace[handover], objective: before }];
  const penalty = [...opening, ...trace.slice(count)];
  const flat = penalty.every(({ objective }) => Math.abs(objective / penalty[0].objective - 1) < NEGLIGIBLE);
  return { handover, graph: count > 1 ? trace.slice(0, count) : [], penalty, flat };
}

export function phases(trace: TraceEntry[]): Phases {
  const found = known.get(trace) ?? split(trace);
  known.set(trace, found);
  return found;
}
