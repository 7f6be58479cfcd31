// The numbers behind the figure of the penalty, for one frame.
import type { Clusterer, PenaltyCurve, Setup, TraceEntry } from "varsmooth";

/** The penalty and its Moreau envelope at the values `z`. */
type SampledPenalty = PenaltyCurve & { z: Float64Array };

export interface PenaltyPicture {
  /** The range of entries of UUᵀ that the figure covers. It depends on k/N alone, so it holds still as β moves. */
  range: [number, number];
  /** The share of the entries in each of the equal bins of `range`. */
  shares: Float64Array;
  /** The share of the entries within 2% of k/N of zero, which are too faint to see. */
  nearZero: number;
  /** The penalty over `range`. A run without a penalty has none. */
  whole?: SampledPenalty;
  /** The penalty around its corner at zero, with its envelope at this frame's μ. Only methods that smooth have it. */
  corner?: SampledPenalty & { mu: number };
}

/** As a share of k/N. One bin is centred on zero, and these many lie below and above it. */
const [BIN_WIDTH, BINS_BELOW, BINS_ABOVE] = [0.04, 12, 42];
const POINTS_PER_BIN = 4;
const CORNER_POINTS = 121;
/** The corner is shown up to this share of the width that the first envelope rounds. */
const CORNER_SHARE = 0.4;

/** A typical entry inside a block of UUᵀ, which is k/N. */
export const blockEntryOf = ({ k, solvedRows }: Setup): number => k / solvedRows;

export function penaltyPicture(
  clusterer: Clusterer,
  setup: Setup,
  trace: TraceEntry[],
  n: number,
): PenaltyPicture {
  const sample = (mu: number, [low, high]: [number, number], points: number): SampledPenalty => {
    const z = Float64Array.from({ length: points }, (_, i) => low + ((high - low) * i) / (points - 1));
    return { z, ...clusterer.penaltyCurve(mu, z) };
  };
  const [width, bins] = [BIN_WIDTH * blockEntryOf(setup), BINS_BELOW + 1 + BINS_ABOVE];
  const range: [number, number] = [-(BINS_BELOW + 0.5) * width, (BINS_ABOVE + 0.5) * width];
  const shares = clusterer._entryShares(n, ...range, bins);
  const picture: PenaltyPicture = { range, shares, nearZero: shares[BINS_BELOW] };
  // The envelope is not drawn over the whole range, and the least μ is valid for every penalty.
  if (setup.lambda > 0) picture.whole = sample(Number.MIN_VALUE, range, POINTS_PER_BIN * bins + 1);
  const firstMu = trace.find((entry) => entry.mu)?.mu;
  if (firstMu !== undefined) {
    // The envelope rounds the corner up to μλ. The range keeps the first μ, so the corner is seen to sharpen.
    const [mu, limit] = [trace[n].mu ?? firstMu, CORNER_SHARE * firstMu * setup.lambda];
    picture.corner = { mu, ...sample(mu, [-limit, limit], CORNER_POINTS) };
  }
  return picture;
}
