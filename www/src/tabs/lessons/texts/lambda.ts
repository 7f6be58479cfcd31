import { type Lesson, seeds, sides, withValues } from "../lesson";

export const lesson: Lesson = {
  title: "What λ does",
  steps: [
    {
      text: "λ weighs the penalty against the graph. When it is far too small, the start is already the minimum: no point moves, and the faint entries of UUᵀ stay.",
      sides: sides(
        withValues({ "Too little": seeds({ lambda: 0.00002 }), "About right": seeds() }, "lambda"),
        "clustersWithMoves",
        "blocks",
        "objective",
      ),
    },
    {
      text: "When it is far too large, the graph no longer matters, and the cheapest UUᵀ is zero almost everywhere. The objective still falls, but the clusters are ruined.",
      sides: sides(
        withValues(
          { "About right": seeds(), "Too much": seeds({ lambda: 0.3, beta: 0.1 }) },
          "lambda",
          "beta",
        ),
        "clusters",
        "blocks",
        "objective",
      ),
    },
  ],
};
