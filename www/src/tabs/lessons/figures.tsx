// The figures that a lesson can show.

import type { JSX } from "preact";
import { formatNumber, formatScore } from "../../format";
import type { Snapshot } from "../../state/run";
import { Blocks } from "../../views/Blocks";
import { Convergence } from "../../views/Convergence";
import { DataPlot } from "../../views/data/DataPlot";
import { Embedding } from "../../views/Embedding";
import { Objective } from "../../views/Objective";
import { Corner, Penalty } from "../../views/Penalty";
import { Eigenvalues } from "../../views/Spectrum";
import type { View } from "../../views/view";
import { wordsFor } from "../../views/words";
import { Graph } from "./Graph";

const AXES = { x: "", y: "" };

/** The clusters, with their agreement with the true classes, and then `remark`. */
function Clusters({ snapshot, remark }: { snapshot: Snapshot; remark?: string }): JSX.Element {
  return (
    <DataPlot
      snapshot={snapshot}
      title={`The ${wordsFor(snapshot.run.data).clusters}`}
      fixed={{ ...AXES, colouring: "clusters", edges: false }}
    >
      ARI <strong>{formatScore(snapshot.frame.scores?.ari)}</strong>
      {remark && `, ${remark}`}
    </DataPlot>
  );
}

export const FIGURES = {
  points: (props) => (
    <DataPlot {...props} title="The points" fixed={{ ...AXES, colouring: "none", edges: false }} />
  ),
  graph: Graph,
  graphCloseUp: (props) => <Graph {...props} isCloseUp />,
  kmeans: (props) => (
    <DataPlot {...props} title="The clusters" fixed={{ ...AXES, colouring: "kmeans", edges: false }} />
  ),
  network: (props) => <DataPlot {...props} fixed={{ colouring: "none" }} />,
  clusters: Clusters,
  communities: ({ snapshot }) => (
    <Clusters
      snapshot={snapshot}
      remark={`sizes ${snapshot.outcome?.report.clusters.map(({ size }) => size).join(", ") ?? "…"}`}
    />
  ),
  clustersWithMoves: ({ snapshot }) => (
    <Clusters snapshot={snapshot} remark={`${snapshot.frame.moved} moved`} />
  ),
  clustersWithPlain: ({ snapshot }) => (
    <Clusters
      snapshot={snapshot}
      remark={`plain ${formatScore(snapshot.outcome?.report.plain.scores?.ari)}`}
    />
  ),
  objectiveWithValue: ({ snapshot }) => (
    <Objective snapshot={snapshot}>
      Objective <strong>{formatNumber(snapshot.trace[snapshot.frame.n].objective)}</strong>
    </Objective>
  ),
  corner: Corner,
  blocks: Blocks,
  convergence: ({ snapshot }) => (
    <Convergence snapshot={snapshot}>
      Step size <strong>{formatNumber(snapshot.trace[snapshot.frame.n].step ?? 0, 2)}</strong>
    </Convergence>
  ),
  objectiveWithGap: ({ snapshot }) => {
    const { objective, smoothed = objective } = snapshot.trace[snapshot.frame.n];
    return (
      <Objective snapshot={snapshot}>
        Gap <strong>{formatNumber(Math.max(100 * (1 - smoothed / objective), 0), 2)}%</strong> of the true
        objective
      </Objective>
    );
  },
  eigenvalues: Eigenvalues,
  embedding: Embedding,
  objective: Objective,
  penalty: (props) => <Penalty {...props} showsCorner={false} />,
} satisfies Record<string, View>;

export type FigureName = keyof typeof FIGURES;
