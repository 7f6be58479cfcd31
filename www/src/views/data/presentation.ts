// The colours, the legend and the words of a picture of the data.
import type { Key } from "../../chart/plot";
import type { ScatterProps } from "../../chart/Scatter";
import { theme } from "../../chart/theme";
import { count, whole } from "../../format";
import { METHODS } from "../../job/settings";
import { COLOURINGS, type Look } from "../../state/display";
import type { Snapshot } from "../../state/signals";
import { changes } from "../../tabs/run/Status";
import type { Plane } from "./plane";
import { clusterNumber } from "./RowCard";

export interface Extras {
  edges?: Uint32Array;
  kmeans?: Uint16Array;
  /** The points that are mostly filled-in gaps. */
  gaps?: Uint32Array;
  /** By the clusters' numbers in frames. */
  names?: string[];
}

export type Depiction = Omit<ScatterProps, "name" | "tooltip"> & { legend: Key[] };

function sizes(labels: Uint16Array): number[] {
  const counts: number[] = [];
  for (let i = 0; i < labels.length; i++) counts[labels[i]] = (counts[labels[i]] ?? 0) + 1;
  return Array.from(counts, (size) => size ?? 0);
}

export function depict(snapshot: Snapshot, look: Look, plane: Plane, extras: Extras): Depiction {
  const { run, frame } = snapshot;
  const { classes } = run.data;
  const { edges, kmeans, gaps, names } = extras;
  const { ink, grid } = theme.value;
  const others = {
    clusters: undefined,
    none: undefined,
    plain: snapshot.plainLabels,
    kmeans,
    classes: classes?.labels,
  };
  const labels = others[look.colouring] ?? frame.labels;
  const colouring = labels === frame.labels || look.colouring === "none" ? "clusters" : look.colouring;
  const blank = look.colouring === "none";
  const changed = colouring === "clusters" && look.rings && !blank ? changes(snapshot) : undefined;
  const ringed = changed?.count ? changed : undefined;
  const groups = sizes(labels).map((size, cluster) => {
    const number = colouring === "clusters" ? clusterNumber(snapshot, cluster) : cluster;
    const name = colouring === "clusters" && names?.[cluster];
    const label =
      (colouring === "classes" && classes?.names[cluster]) || `${number}${name ? ` · ${name}` : ""}`;
    return { size, cluster, number, label, brief: name ? String(number) : undefined };
  });
  groups.sort((a, b) => a.number - b.number);

  const by = colouring === "clusters" ? METHODS[run.setup.method] : COLOURINGS[colouring];
  const axes = plane.isMap ? "on the neighbour map" : `${plane.y.label} against ${plane.x.label}`;
  const coloured = `, coloured by ${by} in groups of ${groups
    .slice(0, 50)
    .map(({ size }) => size)
    .join(", ")}`;
  const legend: Key[] = blank ? [] : [...groups];
  const sentences = [`${count(labels.length, "point")}, ${axes}${blank ? "" : coloured}.`];
  if (ringed) {
    const { count: moved, sinceTuning } = ringed;
    legend.push({ label: `${whole(moved)} ${sinceTuning ? "changed" : "moved"}`, ring: ink, minor: true });
    sentences.push(
      `${moved} have ${sinceTuning ? "changed cluster with the last setting" : "left their plain spectral cluster"}.`,
    );
  }
  if (edges) sentences.push(`${count(edges.length / 2, "edge")} join them.`);
  if (gaps?.length) {
    legend.push({ label: `${whole(gaps.length)} mostly gaps`, frame: ink, minor: true });
    sentences.push(`A dashed frame marks ${count(gaps.length, "row")} of mostly filled-in gaps.`);
  }
  if (plane.far) {
    legend.push({ label: "squeezed scale", fill: grid, minor: true });
    sentences.push(`The scale is squeezed at the edge, for ${count(plane.far, "far point")}.`);
  }
  return {
    ...plane,
    title: colouring === "clusters" ? "The data" : `The data: ${by.toLowerCase()}`,
    description: sentences.join(" "),
    legend,
    labels: blank ? undefined : labels,
    former: ringed?.former,
    framed: gaps,
    edges,
  };
}
