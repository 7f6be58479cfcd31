import { type Lesson, seeds, sides, withValues } from "../lesson";

const L1_AND_MCP = withValues(
  { ℓ1: seeds({ method: "l1", lambda: 0.01 }), MCP: seeds({ lambda: 0.01, beta: 0.002 }) },
  "lambda",
);

export const lesson: Lesson = {
  title: "ℓ1 against MCP",
  steps: [
    {
      text: "Under ℓ1 the cost of every entry grows with its size, also for the large entries inside the blocks. Under MCP the cost stops growing at β, so only the entries in the blue bars are pulled towards zero. The drawback is that MCP is not convex, which is the case that variable smoothing was made for.",
      sides: sides(L1_AND_MCP, "penalty"),
    },
    {
      text: "So ℓ1 also shrinks the blocks, while MCP clears the faint entries and leaves the blocks whole. At this λ, ℓ1 ends below the ARI of plain spectral clustering, and MCP above it.",
      sides: sides(L1_AND_MCP, "clustersWithPlain", "blocks", "penalty"),
    },
  ],
};
