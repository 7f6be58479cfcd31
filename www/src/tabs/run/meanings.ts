// What each symbol of the objective means, in plain words.

import type { Setup } from "varsmooth";
import { formatInteger, formatNumber } from "../../format";
import type { Run } from "../../state/run";
import { capitalised, wordsFor } from "../../views/words";

const SHAPES: Partial<Record<Setup["method"], string>> = {
  mcp: "MCP, the minimax concave penalty. It grows with the size of the entry up to β, and then stays level.",
  scad: "SCAD, the smoothly clipped absolute deviation. It equals the size of the entry up to β, and is level from 3.7 β.",
};

export function meanings({ setup, data }: Run) {
  const { k, solvedRows, method, lambda, beta, pairs } = setup;
  const { point, cluster, clusters } = wordsFor(data);
  return {
    f: "The objective: the one number that the solver makes as small as it can. Its two terms compete.",
    tr: "The trace: the sum of a matrix's diagonal. This whole term is small when neighbours in the graph have similar rows of U.",
    U: `What the solver looks for: a matrix with a row of ${k} numbers for each of ${formatInteger(solvedRows)} distinct ${point}s. ${capitalised(point)}s with similar rows form a ${cluster}. Uᵀ is its transpose.`,
    L: `The graph's Laplacian: a matrix that records which ${point}s are neighbours, and how close they are.`,
    lambda: `How much the penalty counts against the graph. It is ${formatNumber(lambda)} now, and its slider sets it.`,
    sum:
      pairs === "sampled"
        ? "The sum over the pairs within random blocks of rows, so this is not the paper's objective. For that, turn on “All pairs, exact neighbours”."
        : `The sum over every entry of the matrix, one for each pair of ${point}s.`,
    r: `The cost of one entry. Here it is ${SHAPES[method]}`,
    size: "The size of an entry, whatever its sign. Summed over all entries, this is the ℓ1 penalty.",
    beta: `The size of entry at which the cost eases off. It is ${formatNumber(beta)} now, and its slider sets it.`,
    UUt: `One entry for each pair of ${point}s, which says how strongly the two belong together. Perfect ${clusters} give blocks, with zeros between them.`,
    orthonormal:
      "The columns of U must have length 1 and stand at right angles. Without this rule, U = 0 would be the minimum.",
    P: `The relaxation's stand-in for UUᵀ: a full matrix with an entry for each pair of ${point}s.`,
    relaxed: `P must have eigenvalues between 0 and 1 that add up to ${k}. Every UUᵀ does, and so do many other matrices.`,
  };
}
