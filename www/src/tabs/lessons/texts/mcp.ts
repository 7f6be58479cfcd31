import { type Lesson, seeds, sides } from "../lesson";

const L1_AND_MCP = { ℓ1: seeds({ method: "l1", lambda: 0.01 }), MCP: seeds({ lambda: 0.01, beta: 0.002 }) };

export const lesson: Lesson = {
  title: "ℓ1 against MCP",
  steps: [
    {
      text: "Under ℓ1 the cost of every entry grows with its size, also for the large entries inside the blocks. Under MCP the cost stops growing at β. The drawback is that MCP is not convex, which is the case that variable smoothing was made for.",
      sides: sides(L1_AND_MCP, "penalty"),
    },
    {
      text: "So ℓ1 also shrinks the blocks, while MCP removes the small entries and leaves the large ones alone. At this λ, ℓ1 ends below the ARI of plain spectral clustering, and MCP above it.",
      sides: sides(L1_AND_MCP, "clusters", "blocks"),
    },
  ],
};
