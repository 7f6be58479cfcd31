import { type Lesson, seeds, sides } from "../lesson";

export const lesson: Lesson = {
  title: "What λ does",
  steps: [
    {
      text: "λ weighs the penalty against the graph. When it is far too small, the start is already the minimum, and no point moves.",
      sides: sides(
        { "Too little": seeds({ lambda: 0.00002 }), "About right": seeds() },
        "blocks",
        "objective",
      ),
    },
    {
      text: "When it is far too large, the graph no longer matters, and the cheapest UUᵀ puts all its weight on a handful of points. The objective still falls, but the clusters are ruined. The useful range moves with the data, which is why λ is chosen for you unless you set it.",
      sides: sides(
        { "About right": seeds(), "Too much": seeds({ lambda: 0.3, beta: 0.1 }) },
        "clusters",
        "blocks",
      ),
    },
  ],
};
