// The colours, legend and text alternative of a plot of the data.

import type { Key } from "../../chart/plot";
import type { ScatterProps } from "../../chart/Scatter";
import { theme } from "../../chart/theme";
import { count, formatInteger } from "../../format";
import { METHODS } from "../../job/settings";
import { COLOURINGS, type DisplayOptions } from "../../state/display";
import type { Snapshot } from "../../state/run";
import { clusterNumber, movedPoints, outcomeOfFrame } from "../../state/run";
import { UNLABELLED } from "../../worker/unlabelled";
import { isDrawnAsNetwork } from "../network/isDrawn";
import { isNetwork, NO_COMMUNITY, wordsFor } from "../words";
import type { Plane } from "./plane";

export interface Extras {
  edges?: Uint32Array;
  kmeans?: Uint16Array;

  /** The name of each cluster, by colour index. */
  names?: string[];
}

export type Presentation = Omit<ScatterProps, "name" | "tooltip"> & { legend: Key[] };

function sizes(labels: Uint16Array): number[] {
  const counts: number[] = [];
  for (let i = 0; i < labels.length; i++)
    if (labels[i] !== UNLABELLED) counts[labels[i]] = (counts[labels[i]] ?? 0) + 1;
  return Array.from(counts, (size) => size ?? 0);
}

export function presentData(
  snapshot: Snapshot,
  options: DisplayOptions,
  plane: Plane,
  extras: Extras,
): Presentation {
  const { run, frame } = snapshot;
  const { classes, mostlyGaps, outliers, unlabelled } = run.data;
  const words = wordsFor(run.data);
  const { edges, kmeans, names } = extras;
  const { ink, grid } = theme.value;
  const others = {
    clusters: undefined,
    none: undefined,
    plain: snapshot.plainLabels,
    kmeans,
    classes: classes?.labels,
  };
  const labels = others[options.colouring] ?? frame.labels;
  const colouring = labels === frame.labels || options.colouring === "none" ? "clusters" : options.colouring;
  const isUncoloured = options.colouring === "none";
  const changed =
    colouring === "clusters" && options.rings && !isUncoloured ? movedPoints(snapshot) : undefined;
  const ringed = changed?.count ? changed : undefined;
  const groups = sizes(labels).flatMap((size, cluster) => {
    const number = colouring === "clusters" ? clusterNumber(snapshot, cluster) : cluster;
    const name = colouring === "clusters" && names?.[cluster];
    const label =
      (colouring === "classes" && classes?.names[cluster]) || `${number}${name ? ` · ${name}` : ""}`;
    // A merge by hand, or a run that has taken another run's colours, may leave some colours out.
    return size ? { size, cluster, number, label, shortLabel: name ? String(number) : undefined } : [];
  });
  groups.sort((a, b) => a.number - b.number);

  const by =
    colouring === "clusters"
      ? METHODS[run.setup.method] + (outcomeOfFrame(snapshot)?.corrected ? " and by hand" : "")
      : COLOURINGS[colouring];
  const onAxes = plane.isMap ? "on the neighbour map" : `${plane.y.label} against ${plane.x.label}`;
  const axes = isDrawnAsNetwork(run) ? "laid out by forces" : onAxes;
  const coloured = `, coloured by ${by} in groups of ${groups
    .slice(0, 50)
    .map(({ size }) => size)
    .join(", ")}`;
  const legend: Key[] = isUncoloured ? [] : [...groups];
  const sentences = [`${count(labels.length, words.point)}, ${axes}${isUncoloured ? "" : coloured}.`];
  if (unlabelled.length && !isUncoloured && colouring !== "classes") {
    legend.push({ label: NO_COMMUNITY, cluster: UNLABELLED });
    sentences.push(`Grey dots mark ${count(unlabelled.length, "node")} in ${NO_COMMUNITY}.`);
  }
  if (ringed) {
    const { count: moved, sinceTuning } = ringed;
    legend.push({
      label: `${formatInteger(moved)} ${sinceTuning ? "changed" : "moved"}`,
      ring: ink,
      minor: true,
    });
    sentences.push(
      `${moved} have ${sinceTuning ? `changed ${words.cluster} with the last setting` : `left their plain spectral ${words.cluster}`}.`,
    );
  }
  if (edges) sentences.push(`${count(edges.length / 2, "edge")} join them.`);
  if (outliers.length) {
    legend.push({ label: count(outliers.length, "outlier"), diamond: ink });
    sentences.push(`A diamond marks ${count(outliers.length, "outlier")}, far from every cluster.`);
  }
  if (mostlyGaps.length) {
    legend.push({ label: `${formatInteger(mostlyGaps.length)} mostly gaps`, frame: ink, minor: true });
    sentences.push(`A dashed frame marks ${count(mostlyGaps.length, "row")} of mostly filled-in gaps.`);
  }
  if (plane.compressed) {
    legend.push({ label: "compressed scale", fill: grid, minor: true });
    sentences.push(`The scale is compressed at the edge, for ${count(plane.compressed, "extreme point")}.`);
  }
  const title = isNetwork(run.data) ? "The network" : "The data";
  return {
    ...plane,
    title: colouring === "clusters" ? title : `${title}: ${by.toLowerCase()}`,
    description: sentences.join(" "),
    legend,
    labels: isUncoloured ? undefined : labels,
    previousLabels: ringed?.previousLabels,
    framed: mostlyGaps,
    outliers,
    edges,
  };
}
