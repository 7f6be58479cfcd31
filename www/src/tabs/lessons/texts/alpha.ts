import { type Lesson, seeds, sides } from "../lesson";

const ALPHAS = {
  "α = 1.2": seeds({ lambda: 0.004, alpha: 1.2, step: "paper", maxIterations: 200 }),
  "α = 5": seeds({ lambda: 0.004, alpha: 5, step: "paper", maxIterations: 200 }),
};

export const lesson: Lesson = {
  title: "What α does",
  steps: [
    {
      text: "The penalty has a corner at zero, where it has no gradient. So the solver minimises a smoothed version, the Moreau envelope, and sharpens it as it goes: its width μ shrinks like n to the power −1/α.",
      sides: sides(ALPHAS, "penaltyNearZero"),
    },
    {
      text: "With a small α the smoothed objective soon meets the true one, but the steps must become short. With a large α the steps stay long, and the gap stays open.",
      sides: sides(ALPHAS, "objective", "convergence"),
    },
  ],
};
