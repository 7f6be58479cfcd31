import type { Start } from "varsmooth";
import type { Settings } from "./settings";

/** Up to this many entries in U, the graph phase of a random start takes about a second. */
const MAX_RANDOM_START_ENTRIES = 20_000;
const ASSUMED_K = 5;

/**
 * The requested start, or else the random start if it is quick. The default is the spectral start for the relaxation,
 * which has no other; with an iteration limit, which is meant for the penalty phase; and with a preset, which is meant
 * to reproduce the paper.
 */
export function startFor(
  { start, method, k, preset, maxIterations }: Settings,
  rows: number,
  suggested = 0,
): Start {
  const needsSpectral = method === "relax" || preset !== undefined || maxIterations !== undefined;
  return (
    start ??
    (needsSpectral || rows * (k ?? Math.max(suggested, ASSUMED_K)) > MAX_RANDOM_START_ENTRIES
      ? "spectral"
      : "random")
  );
}
