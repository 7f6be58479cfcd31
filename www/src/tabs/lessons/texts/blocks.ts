import { type Lesson, seeds, sides } from "../lesson";

const PLAIN_AND_SPARSE = { "Without the penalty": seeds({ method: "sc" }), "With it": seeds() };

export const lesson: Lesson = {
  title: "What the penalty does",
  steps: [
    {
      text: "An entry of UUᵀ says how strongly two points belong together. With perfect clusters it would be blocks on the diagonal and zero elsewhere. These three kinds of wheat touch, which leaves many small entries between their blocks. The penalty gives those entries a cost, and the solver removes many of them.",
      sides: sides(PLAIN_AND_SPARSE, "blocks"),
    },
    {
      text: "The rows of U draw together into tighter groups, yet only a few points change cluster, and the ARI gains a little. We chose this table because it does gain. On most tables the columns and the graph matter far more.",
      sides: sides(PLAIN_AND_SPARSE, "clustersWithMoves", "embedding"),
    },
  ],
};
