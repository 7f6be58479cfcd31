import { jobsOn, type Lesson, sides } from "../lesson";

const moons = jobsOn("moons", {
  neighbors: 10,
  method: "mcp",
  lambda: 0.0002,
  beta: 0.0002,
  start: "random",
  seed: 1,
});

export const lesson: Lesson = {
  title: "Random and cold starts",
  steps: [
    {
      text: "The graph's term has only one minimum. So it does not matter from which random U the solver starts, if the penalty stays off until that term has converged. Two seeds take different paths to the same clusters.",
      sides: sides({ "Seed 1": moons(), "Seed 2": moons({ seed: 2 }) }, "clusters", "embedding"),
    },
    {
      text: "A cold start has the penalty on from the first step. The penalty rewards any tight groups, right or wrong, so it keeps the first ones that form. From the same random U, the run stops in a local minimum, with a higher objective and poor clusters. This can happen because the problem is not convex.",
      sides: sides(
        { "Random start": moons(), "Cold start": moons({ start: "cold" }) },
        "clusters",
        "objectiveWithValue",
      ),
    },
  ],
};
