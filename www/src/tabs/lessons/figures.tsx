// The figures that a lesson can show.

import { formatNumber, formatScore } from "../../format";
import { Blocks } from "../../views/Blocks";
import { Convergence } from "../../views/Convergence";
import { DataPlot } from "../../views/data/DataPlot";
import { Embedding } from "../../views/Embedding";
import { Objective } from "../../views/Objective";
import { Penalty } from "../../views/Penalty";
import { Eigenvalues } from "../../views/Spectrum";
import type { View } from "../../views/view";

const AXES = { x: "", y: "" };

export const FIGURES = {
  points: (props) => (
    <DataPlot {...props} title="The points" fixed={{ ...AXES, colouring: "none", edges: false }} />
  ),
  graph: (props) => (
    <DataPlot {...props} title="The graph" fixed={{ ...AXES, colouring: "none", edges: true }} />
  ),
  kmeans: (props) => (
    <DataPlot {...props} title="The clusters" fixed={{ ...AXES, colouring: "kmeans", edges: false }} />
  ),
  clusters: ({ snapshot }) => (
    <DataPlot
      snapshot={snapshot}
      title="The clusters"
      fixed={{ ...AXES, colouring: "clusters", edges: false }}
    >
      ARI {formatScore(snapshot.frame.scores?.ari)}
    </DataPlot>
  ),
  objectiveWithValue: ({ snapshot }) => (
    <Objective snapshot={snapshot}>
      Objective {formatNumber(snapshot.trace[snapshot.frame.n].objective)}
    </Objective>
  ),
  penaltyNearZero: (props) => <Penalty {...props} startZoomed />,
  blocks: Blocks,
  convergence: Convergence,
  eigenvalues: Eigenvalues,
  embedding: Embedding,
  objective: Objective,
  penalty: Penalty,
} satisfies Record<string, View>;

export type FigureName = keyof typeof FIGURES;
