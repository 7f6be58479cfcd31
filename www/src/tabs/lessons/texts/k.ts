import { jobsOn, type Lesson, sides } from "../lesson";

const blobs = jobsOn("blobs", { neighbors: 10, method: "sc" });

export const lesson: Lesson = {
  title: "How many clusters",
  steps: [
    {
      text: "The method always returns the k groups that you ask for. These are three blobs. With k = 2, two of them have to share a cluster.",
      sides: sides({ "k = 2": blobs({ k: 2 }), "k = 3": blobs({ k: 3 }) }, "clusters"),
    },
    {
      text: "With k = 5 it cuts through a blob, and the result looks just as convincing. The eigenvalues show the true number: one is near zero for each nearly separate group. Here three are near zero, and then comes a jump.",
      sides: sides({ "k = 5": blobs({ k: 5 }) }, "clusters", "eigenvalues"),
    },
  ],
};
