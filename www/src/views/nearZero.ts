import type { Blocks, Setup } from "varsmooth";

/** An entry of UUᵀ below this share of a typical block entry is almost invisible, and counts as zero. */
const NEAR_ZERO = 0.02;

/** A typical entry inside a block of UUᵀ, which is k/N. */
export const blockEntryOf = ({ k, solvedRows }: Setup): number => k / solvedRows;

export function shareNearZero({ values }: Blocks, blockEntry: number): number {
  let nearZero = 0;
  for (let i = 0; i < values.length; i++) if (Math.abs(values[i]) < NEAR_ZERO * blockEntry) nearZero++;
  return nearZero / values.length;
}
