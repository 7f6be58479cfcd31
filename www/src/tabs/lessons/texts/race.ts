import { jobsOn, type Lesson, sides } from "../lesson";

// This sample is large enough to get the build that is optimised for speed, which a fair race needs.
const tumours = jobsOn("breast_cancer", { neighbors: 10, lambda: 0.0001 });

export const lesson: Lesson = {
  title: "A race with the relaxation",
  steps: [
    {
      text: "The earlier way to handle the penalty is a convex relaxation, which replaces UUᵀ by a full matrix with an entry for each pair of points. Here both methods get the same graph and the same ℓ1 penalty, and run in turn. They reach almost the same objective and the same ARI, but variable smoothing gets there far sooner.",
      isRace: true,
      sides: sides(
        {
          "Variable smoothing": tumours({ method: "l1" }),
          "Convex relaxation": tumours({ method: "relax" }),
        },
        "clusters",
        "blocks",
      ),
    },
  ],
};
