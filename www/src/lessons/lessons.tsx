// The guided scenes. Each fixes its own graph, λ and β, and e2e/lessons.spec.ts checks what its text claims.
import type { JSX } from "preact";
import { score } from "../format";
import { builtInJob, type Job, withSettings } from "../job/job";
import type { Settings } from "../job/settings";
import type { Snapshot } from "../solver/state";
import { Blocks } from "./Blocks";
import { Convergence } from "./Convergence";
import { Embedding } from "./Embedding";
import { Objective } from "./Objective";
import { Penalty } from "./Penalty";
import { Picture } from "./Picture";

interface Lesson {
  title: string;
  text: string;
  /** The runs that the text speaks of. The first opens with the lesson. */
  runs: Record<string, Job>;
  figures(snapshot: Snapshot): JSX.Element[];
}

const base =
  (job: Job, settings: Settings) =>
  (more: Settings): Job =>
    withSettings(job, { ...settings, ...more });

const GRAPH: Settings = { scale: "range", graph: "knn" };
const rings = base(builtInJob("rings"), { ...GRAPH, neighbors: 10, method: "sc" });
const seeds = base(builtInJob("seeds"), {
  ...GRAPH,
  neighbors: 30,
  method: "mcp",
  lambda: 0.002,
  beta: 0.004,
});

const scored = (snapshot: Snapshot, edges = false): JSX.Element => (
  <Picture
    snapshot={snapshot}
    title={edges ? "Spectral clustering" : undefined}
    fixed={{ colouring: "clusters", edges }}
  >
    ARI {score(snapshot.frame.scores?.ari)}
  </Picture>
);

export const LESSONS: Record<string, Lesson> = {
  rings: {
    title: "Why k-means fails",
    text: "k-means gives each point to the nearest centre, so it can only cut these rings along a straight line. Spectral clustering first joins each point to its neighbours. The lowest eigenvectors of that graph, the columns of U, give every point a new place, where each ring shrinks to one knot, and there k-means succeeds. ARI measures agreement with the true groups: 0 is chance, 1 is perfect.",
    runs: { "Two rings": rings({}) },
    figures: (snapshot) => [
      <Picture
        key="kmeans"
        snapshot={snapshot}
        name="kmeans"
        title="k-means"
        fixed={{ colouring: "kmeans", edges: false }}
      />,
      scored(snapshot, true),
      <Embedding key="embedding" snapshot={snapshot} />,
    ],
  },
  blocks: {
    title: "What the penalty does",
    text: "An entry of UUᵀ says how strongly two points belong together. With perfect clusters it would be blocks on the diagonal and zero elsewhere. These three kinds of wheat touch, so plain spectral clustering leaves a haze between their blocks. The penalty charges for that haze, and the solver clears much of it. The matrix changes a lot, yet only a few points change cluster: expect a modest gain, and on some data none.",
    runs: { "With the penalty": seeds({}), Without: seeds({ method: "sc" }) },
    figures: (snapshot) => [
      scored(snapshot),
      <Blocks key="blocks" snapshot={snapshot} />,
      <Embedding key="embedding" snapshot={snapshot} />,
    ],
  },
  lambda: {
    title: "Too much λ",
    text: "λ weighs the penalty against the graph. When it is far too large, the graph no longer matters, and the cheapest UUᵀ puts all its weight on a handful of points. The objective still falls, but the clusters are ruined. The useful range is narrow and moves with the data, which is why λ is chosen for you unless you set it.",
    runs: { "Too much": seeds({ lambda: 0.3, beta: 0.1 }), "About right": seeds({}) },
    figures: (snapshot) => [
      scored(snapshot),
      <Blocks key="blocks" snapshot={snapshot} />,
      <Objective key="objective" snapshot={snapshot} />,
    ],
  },
  mcp: {
    title: "ℓ1 against MCP",
    text: "ℓ1 charges for every entry by its size, the large ones inside the blocks too, so it gains by wearing the blocks down. MCP stops charging more at β: it clears the small entries and leaves the large ones alone. At this λ, ℓ1 ends below the ARI of plain spectral clustering, and MCP above it. The price is that MCP is not convex, which is the case that variable smoothing was made for.",
    runs: { ℓ1: seeds({ method: "l1", lambda: 0.01 }), MCP: seeds({ lambda: 0.01, beta: 0.002 }) },
    figures: (snapshot) => [
      scored(snapshot),
      <Blocks key="blocks" snapshot={snapshot} />,
      <Penalty key="penalty" snapshot={snapshot} />,
    ],
  },
  alpha: {
    title: "What α does",
    text: "The penalty has a corner at zero, where it has no gradient. So the solver descends a rounded copy, the Moreau envelope, and sharpens it as it goes: its width μ shrinks like n to the power −1/α. With a small α the smoothed objective soon meets the true one, but the steps must become short. With a large α the steps stay long, and the gap stays open.",
    runs: {
      "α = 1.2": seeds({ lambda: 0.004, alpha: 1.2, step: "paper", maxIterations: 200 }),
      "α = 5": seeds({ lambda: 0.004, alpha: 5, step: "paper", maxIterations: 200 }),
    },
    figures: (snapshot) => [
      <Penalty key="penalty" snapshot={snapshot} corner />,
      <Objective key="objective" snapshot={snapshot} />,
      <Convergence key="convergence" snapshot={snapshot} />,
    ],
  },
};
