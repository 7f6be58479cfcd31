import type { Start } from "varsmooth";
import type { Settings } from "./settings";

/** Up to this many entries in U, the first phase of a random start is solved in about a second. */
const MOST_ENTRIES = 20_000;
const USUAL_K = 5;

/**
 * The start that was asked for, or else the random one where that is quick. A limit on iterations is meant for the
 * penalty, and the paper's defaults are meant to repeat the paper.
 */
export function startFor(
  { start, method, k, preset, maxIterations }: Settings,
  rows: number,
  suggested = 0,
): Start {
  const plain = method === "relax" || preset !== undefined || maxIterations !== undefined;
  return (
    start ?? (plain || rows * (k ?? Math.max(suggested, USUAL_K)) > MOST_ENTRIES ? "spectral" : "random")
  );
}
