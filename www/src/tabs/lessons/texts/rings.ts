import { jobsOn, type Lesson, sides } from "../lesson";

const rings = jobsOn("rings", { neighbors: 10, method: "sc" });
const RINGS = rings();

export const lesson: Lesson = {
  title: "From points to clusters",
  steps: [
    {
      text: "Here are 400 points, and nothing that says which belong together. You see two rings at once. A computer sees only distances, and the far side of a ring is farther away than the other ring.",
      sides: sides({ "Two rings": RINGS }, "points"),
    },
    {
      text: "So use only short distances: join each point to its ten nearest neighbours. A path of edges leads all the way round each ring, and none leads from one ring to the other.",
      sides: sides({ "Two rings": RINGS }, "graph", "graphCloseUp"),
    },
    {
      text: "Now give each point a new position, a row of the matrix U, at first at random. The solver pulls the two ends of every edge together, while the columns of U must stay orthonormal, so the points cannot all collapse into one. Each ring shrinks to a single spot. These new positions are the embedding.",
      sides: sides({ "Two rings": rings({ start: "random" }) }, "clusters", "embedding"),
    },
    {
      text: "k-means gives each point to the nearest centre. On the points themselves it can only cut along a straight line; on the two spots of the embedding it cannot go wrong. ARI measures agreement with the true groups: 0 is chance, 1 is perfect.",
      sides: [
        { title: "k-means on the points", job: RINGS, figures: ["kmeans"] },
        { title: "k-means on the rows of U", job: RINGS, figures: ["clusters"] },
      ],
    },
  ],
};
