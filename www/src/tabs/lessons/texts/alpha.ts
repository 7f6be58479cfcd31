import { type Lesson, seeds, sides } from "../lesson";

const ALPHAS = {
  "α = 1.2": seeds({ lambda: 0.004, alpha: 1.2, step: "paper", maxIterations: 200 }),
  "α = 5": seeds({ lambda: 0.004, alpha: 5, step: "paper", maxIterations: 200 }),
};

export const lesson: Lesson = {
  title: "What α does",
  steps: [
    {
      text: "α sets how fast the envelope closes on the penalty: at iteration n, its width μ has shrunk by n to the power 1/α. After the same 200 iterations, the small α has left almost no gap, and the large α a wide one.",
      sides: sides(ALPHAS, "corner"),
    },
    {
      text: "With a small α the smoothed objective soon meets the true one, but the steps must become short. With a large α the steps stay long, and the gap stays open.",
      sides: sides(ALPHAS, "objectiveWithGap", "convergence"),
    },
  ],
};
