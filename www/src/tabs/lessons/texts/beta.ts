import { type Lesson, seeds, sides, withValues } from "../lesson";

export const lesson: Lesson = {
  title: "What β does",
  steps: [
    {
      text: "β is the penalty's threshold: every entry larger than β has the same cost, so it is not pulled towards zero. With a tiny β nearly every entry is above the threshold, so the small entries between the blocks stay.",
      sides: sides(
        withValues({ "Too small": seeds({ beta: 0.00004 }), "About right": seeds() }, "beta"),
        "blocks",
        "penalty",
      ),
    },
    {
      text: "An entry inside a block is about k/N, here 0.014. With β far above that, every entry is pulled down, in the blocks too, and under a strong λ the clusters suffer. So β should be below k/N, and above the entries between the blocks.",
      sides: sides(
        withValues(
          {
            "About right": seeds({ lambda: 0.01, beta: 0.002 }),
            "Too large": seeds({ lambda: 0.01, beta: 1 }),
          },
          "lambda",
          "beta",
        ),
        "clusters",
        "blocks",
        "penalty",
      ),
    },
  ],
};
