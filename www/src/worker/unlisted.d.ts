// The bindings that only this page uses. The npm package's own type declarations leave them out.
import type { ClusterOptions, OnProgress, Projection, StopReason } from "varsmooth";

declare module "varsmooth" {
  interface Clusterer {
    /** The share of the entries of UUᵀ at iteration `n` in each of up to 255 equal bins from `low` to `high`. */
    _entryShares(n: number, low: number, high: number, bins: number): Float64Array;
  }

  interface Dataset {
    /** Like `clusterer`. On a large table it gives a projection on the way, and then an estimate of the labels. */
    _clustererWithFirstLook(
      options: ClusterOptions,
      onProgress: OnProgress,
      onPoints: (projection: Projection) => void,
      onClusters: (labels: Uint16Array) => void,
    ): Clusterer;
  }

  /** The penalty, its prox and its Moreau envelope at `z`. The penalty is MCP if `beta` is given, and otherwise ℓ1. */
  function _envelopeAt(z: number, mu: number, beta?: number): Float64Array;

  /** One iterate of a small problem, with the μ of the step that leaves it. */
  interface PathIterate {
    n: number;
    /** Where the solver is, in the plane. */
    position: [number, number];
    /** The point that `position` stands for. */
    point: number[];
    objective: number;
    mu: number;
    seconds: number;
  }

  interface Path {
    iterates: PathIterate[];
    stopReason: StopReason;
  }

  /** Minimises xᵀAx / 2 − bᵀx + λ‖x‖₁, over the plane if b has two entries, and over the unit sphere if it has three. */
  class _SmallProblem {
    constructor(a: Float64Array, b: Float64Array, lambda: number);
    point(across: number, up: number): Float64Array;
    objective(point: Float64Array): number;
    /** Takes the paper's steps from a position in the plane. μ shrinks as in the paper, unless it is held. */
    solve(across: number, up: number, steps: number, heldMu?: number): Path;
  }
}
