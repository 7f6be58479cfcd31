// The lessons. Each sets its own graph, λ and β, and lessons.test.ts checks the claims of its text.

import { builtInJob, type Job, withSettings } from "../../job/job";
import type { Settings } from "../../job/settings";
import type { FigureName } from "./figures";
import type { LESSON_NAMES } from "./names";

export interface Side {
  title: string;
  job: Job;
  figures: FigureName[];
}

interface Lesson {
  title: string;
  steps: { text: string; sides: Side[] }[];
}

const base =
  (name: Parameters<typeof builtInJob>[0], settings: Settings) =>
  (more: Settings = {}): Job =>
    withSettings(builtInJob(name), { scale: "range", graph: "knn", start: "spectral", ...settings, ...more });

const rings = base("rings", { neighbors: 10, method: "sc" });
const moons = base("moons", {
  neighbors: 10,
  method: "mcp",
  lambda: 0.0002,
  beta: 0.0002,
  start: "random",
  seed: 1,
});
const blobs = base("blobs", { neighbors: 10, method: "sc" });
const seeds = base("seeds", { neighbors: 30, method: "mcp", lambda: 0.002, beta: 0.004 });

/** One side for each job, with the job's key as its title. All sides show the same figures. */
const sides = (jobs: Record<string, Job>, ...figures: FigureName[]): Side[] =>
  Object.entries(jobs).map(([title, job]) => ({ title, job, figures }));

const RINGS = rings();
const PLAIN_AND_SPARSE = { "Without the penalty": seeds({ method: "sc" }), "With it": seeds() };
const L1_AND_MCP = { ℓ1: seeds({ method: "l1", lambda: 0.01 }), MCP: seeds({ lambda: 0.01, beta: 0.002 }) };
const ALPHAS = {
  "α = 1.2": seeds({ lambda: 0.004, alpha: 1.2, step: "paper", maxIterations: 200 }),
  "α = 5": seeds({ lambda: 0.004, alpha: 5, step: "paper", maxIterations: 200 }),
};

export const LESSONS: Record<string, Lesson> = {
  rings: {
    title: "From points to clusters",
    steps: [
      {
        text: "Here are 400 points, and nothing that says which belong together. You see two rings at once. A computer sees only distances, and the far side of a ring is farther away than the other ring.",
        sides: sides({ "Two rings": RINGS }, "points"),
      },
      {
        text: "So use only short distances: join each point to its ten nearest neighbours. A path of edges leads all the way round each ring, and none leads from one ring to the other.",
        sides: sides({ "Two rings": RINGS }, "points", "graph"),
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
  },
  k: {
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
  },
  blocks: {
    title: "What the penalty does",
    steps: [
      {
        text: "An entry of UUᵀ says how strongly two points belong together. With perfect clusters it would be blocks on the diagonal and zero elsewhere. These three kinds of wheat touch, which leaves many small entries between their blocks. The penalty gives those entries a cost, and the solver removes many of them.",
        sides: sides(PLAIN_AND_SPARSE, "blocks"),
      },
      {
        text: "The rows of U draw together into tighter groups, yet only a few points change cluster. Expect a modest gain, and on most tables none: the columns and the graph matter more.",
        sides: sides(PLAIN_AND_SPARSE, "clusters", "embedding"),
      },
    ],
  },
  lambda: {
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
  },
  beta: {
    title: "What β does",
    steps: [
      {
        text: "β is the penalty's threshold: every entry larger than β has the same cost, so it is not pulled towards zero. With a tiny β nearly every entry is above the threshold, so the small entries between the blocks stay.",
        sides: sides({ "Too small": seeds({ beta: 0.00004 }), "About right": seeds() }, "blocks", "penalty"),
      },
      {
        text: "An entry inside a block is about k/N, here 0.014. With β far above that, the blocks themselves are pulled down, and under a strong λ the clusters suffer. So β should be below k/N, and above the entries between the blocks.",
        sides: sides(
          { "About right": L1_AND_MCP.MCP, "Too large": seeds({ lambda: 0.01, beta: 1 }) },
          "clusters",
          "blocks",
        ),
      },
    ],
  },
  mcp: {
    title: "ℓ1 against MCP",
    steps: [
      {
        text: "Under ℓ1 the cost of every entry grows with its size, also for the large entries inside the blocks. Under MCP the cost stops growing at β. The drawback is that MCP is not convex, which is the case that variable smoothing was made for.",
        sides: sides(L1_AND_MCP, "penalty"),
      },
      {
        text: "So ℓ1 also shrinks the blocks, while MCP removes the small entries and leaves the large ones alone. At this λ, ℓ1 ends below the ARI of plain spectral clustering, and MCP above it.",
        sides: sides(L1_AND_MCP, "clusters", "blocks"),
      },
    ],
  },
  alpha: {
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
  },
  start: {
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
  },
} satisfies Record<(typeof LESSON_NAMES)[number], Lesson>;
