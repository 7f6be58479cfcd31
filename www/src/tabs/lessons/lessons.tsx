// The guided scenes. Each fixes its own graph, λ and β, and e2e/lessons.spec.ts checks what its text claims.
import { score, short } from "../../format";
import { builtInJob, type Job, withSettings } from "../../job/job";
import type { Settings } from "../../job/settings";
import { Blocks } from "../../views/Blocks";
import { Convergence } from "../../views/Convergence";
import { Picture } from "../../views/data/DataPlot";
import { Embedding } from "../../views/Embedding";
import { Objective } from "../../views/Objective";
import { Penalty } from "../../views/Penalty";
import { Eigenvalues } from "../../views/Spectrum";
import type { View } from "../Stage";
import type { LESSON_NAMES } from "./names";

export interface Side {
  title: string;
  job: Job;
  figures: View[];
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

const AXES = { x: "", y: "" };
const Points: View = (props) => (
  <Picture {...props} title="The points" fixed={{ ...AXES, colouring: "none", edges: false }} />
);
const Graph: View = (props) => (
  <Picture {...props} title="The graph" fixed={{ ...AXES, colouring: "none", edges: true }} />
);
const KMeans: View = (props) => (
  <Picture {...props} title="The clusters" fixed={{ ...AXES, colouring: "kmeans", edges: false }} />
);
const Clusters: View = ({ snapshot }) => (
  <Picture snapshot={snapshot} title="The clusters" fixed={{ ...AXES, colouring: "clusters", edges: false }}>
    ARI {score(snapshot.frame.scores?.ari)}
  </Picture>
);
const Descent: View = ({ snapshot }) => (
  <Objective snapshot={snapshot}>Objective {short(snapshot.trace[snapshot.frame.n].objective)}</Objective>
);
const Corner: View = (props) => <Penalty {...props} corner />;

/** Runs side by side, each under its title and with the same figures. */
const sides = (jobs: Record<string, Job>, ...figures: View[]): Side[] =>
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
        sides: sides({ "Two rings": RINGS }, Points),
      },
      {
        text: "So trust only short distances: join each point to its ten nearest neighbours. A path of edges leads all the way round each ring, and none leads from one ring to the other.",
        sides: sides({ "Two rings": RINGS }, Points, Graph),
      },
      {
        text: "Now give each point a new place, a row of the matrix U, at first at random. The solver pulls the two ends of every edge together, while the columns of U must stay orthonormal, so that not all can collapse. Each ring shrinks to one knot. These new places are the embedding.",
        sides: sides({ "Two rings": rings({ start: "random" }) }, Clusters, Embedding),
      },
      {
        text: "k-means gives each point to the nearest centre. On the points themselves it can only cut along a straight line; on the two knots it cannot go wrong. ARI measures agreement with the true groups: 0 is chance, 1 is perfect.",
        sides: [
          { title: "k-means on the points", job: RINGS, figures: [KMeans] },
          { title: "k-means on the rows of U", job: RINGS, figures: [Clusters] },
        ],
      },
    ],
  },
  k: {
    title: "How many clusters",
    steps: [
      {
        text: "The method always returns the k groups that you ask for. These are three blobs. With k = 2, two of them have to share a cluster.",
        sides: sides({ "k = 2": blobs({ k: 2 }), "k = 3": blobs({ k: 3 }) }, Clusters),
      },
      {
        text: "With k = 5 it cuts through a blob, and looks just as sure. The graph knows better: it has one eigenvalue near zero for each group that is nearly separate. Here three are, and then comes a jump.",
        sides: sides({ "k = 5": blobs({ k: 5 }) }, Clusters, Eigenvalues),
      },
    ],
  },
  blocks: {
    title: "What the penalty does",
    steps: [
      {
        text: "An entry of UUᵀ says how strongly two points belong together. With perfect clusters it would be blocks on the diagonal and zero elsewhere. These three kinds of wheat touch, which leaves a haze between their blocks. The penalty charges for that haze, and the solver clears much of it.",
        sides: sides(PLAIN_AND_SPARSE, Blocks),
      },
      {
        text: "The rows of U draw together into tighter knots, yet only a few points change cluster. Expect a modest gain, and on most tables none: the columns and the graph matter more.",
        sides: sides(PLAIN_AND_SPARSE, Clusters, Embedding),
      },
    ],
  },
  lambda: {
    title: "What λ does",
    steps: [
      {
        text: "λ weighs the penalty against the graph. When it is far too small, the start is already the minimum, and no point moves.",
        sides: sides({ "Too little": seeds({ lambda: 0.00002 }), "About right": seeds() }, Blocks, Objective),
      },
      {
        text: "When it is far too large, the graph no longer matters, and the cheapest UUᵀ puts all its weight on a handful of points. The objective still falls, but the clusters are ruined. The useful range moves with the data, which is why λ is chosen for you unless you set it.",
        sides: sides(
          { "About right": seeds(), "Too much": seeds({ lambda: 0.3, beta: 0.1 }) },
          Clusters,
          Blocks,
        ),
      },
    ],
  },
  beta: {
    title: "What β does",
    steps: [
      {
        text: "β is the penalty's reach: an entry larger than β costs a flat fee, and feels no pull. With a tiny β nearly every entry is out of reach, so the haze stays.",
        sides: sides({ "Too small": seeds({ beta: 0.00004 }), "About right": seeds() }, Blocks, Penalty),
      },
      {
        text: "An entry inside a block is about k/N, here 0.014. With β far above that, the blocks themselves are pulled down, and under a strong λ the clusters suffer. So β belongs below k/N, and above the haze.",
        sides: sides(
          { "About right": L1_AND_MCP.MCP, "Too large": seeds({ lambda: 0.01, beta: 1 }) },
          Clusters,
          Blocks,
        ),
      },
    ],
  },
  mcp: {
    title: "ℓ1 against MCP",
    steps: [
      {
        text: "ℓ1 charges for every entry by its size, the large ones inside the blocks too. MCP stops charging more at β. The price is that MCP is not convex, which is the case that variable smoothing was made for.",
        sides: sides(L1_AND_MCP, Penalty),
      },
      {
        text: "So ℓ1 gains by wearing the blocks down, while MCP clears the small entries and leaves the large ones alone. At this λ, ℓ1 ends below the ARI of plain spectral clustering, and MCP above it.",
        sides: sides(L1_AND_MCP, Clusters, Blocks),
      },
    ],
  },
  alpha: {
    title: "What α does",
    steps: [
      {
        text: "The penalty has a corner at zero, where it has no gradient. So the solver descends a rounded copy, the Moreau envelope, and sharpens it as it goes: its width μ shrinks like n to the power −1/α.",
        sides: sides(ALPHAS, Corner),
      },
      {
        text: "With a small α the smoothed objective soon meets the true one, but the steps must become short. With a large α the steps stay long, and the gap stays open.",
        sides: sides(ALPHAS, Objective, Convergence),
      },
    ],
  },
  start: {
    title: "Random and cold starts",
    steps: [
      {
        text: "The graph's term has only one minimum. So it does not matter from which noise the solver sets out, if the penalty stays off until that term has settled. Two seeds take two roads to the same clusters.",
        sides: sides({ "Seed 1": moons(), "Seed 2": moons({ seed: 2 }) }, Clusters, Embedding),
      },
      {
        text: "A cold start has the penalty on from the first step. The penalty rewards any tight knots, right or wrong, so it freezes the first patches that form. From the same noise, the run sticks at a higher objective, with poor clusters. That is what it means that the problem is not convex.",
        sides: sides({ "Random start": moons(), "Cold start": moons({ start: "cold" }) }, Clusters, Descent),
      },
    ],
  },
} satisfies Record<(typeof LESSON_NAMES)[number], Lesson>;
