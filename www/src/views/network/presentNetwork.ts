// The colours, legend, names and captions of a network's drawing, for the page and for the report.

import { legendColumns } from "../../chart/legend";
import type { Axis, Plot } from "../../chart/plot";
import { CLUSTER_COLOURS } from "../../chart/theme";
import { count, formatInteger } from "../../format";
import type { DisplayOptions } from "../../state/display";
import type { PointNames } from "../../state/pointNames";
import { finalClusters, type Snapshot } from "../../state/run";
import type { Tags } from "../annotations/clusterTags";
import type { Plane } from "../data/plane";
import { type Presentation, presentData } from "../data/presentation";
import type { Network } from "./drawing";
import { annotateNetwork } from "./nodeLabels";
import { paintNetwork } from "./paint";
import { MAX_NETWORK_EDGES, type Scene } from "./scene";

export const NETWORK_CAPTION =
  "Laid out by forces from the edges alone, without the communities. Larger nodes have more neighbours.";

const NO_AXIS: Axis = { label: "", kind: "unmarked", domain: [0, 1] };
/** Stands in until the layout is ready. */
const EMPTY_PLANE: Plane = { x: NO_AXIS, y: NO_AXIS, cloud: { xs: [], ys: [] }, isMap: false, compressed: 0 };

type NetworkPresentation = Presentation & { tags?: Tags };

export function sampleNote(network?: Network): string {
  const edges = network?.weights.length ?? 0;
  return edges > MAX_NETWORK_EDGES
    ? `A sample of ${formatInteger(MAX_NETWORK_EDGES)} of the ${count(edges, "edge")} is drawn.`
    : "";
}

/** `listsNames` puts the names of the communities into the legend. Otherwise they are on tags in the drawing. */
export function presentNetwork(
  snapshot: Snapshot,
  options: DisplayOptions,
  network: Network | undefined,
  listsNames: boolean,
): NetworkPresentation {
  const done = finalClusters(snapshot);
  const extras = { edges: network?.ends, names: listsNames ? done?.names : undefined };
  const shown = presentData(snapshot, options, network?.plane ?? EMPTY_PLANE, extras);
  const tags = shown.labels === snapshot.frame.labels ? done : undefined;
  return { ...shown, tags, legendInColumns: listsNames && tags !== undefined };
}

/** Names that are listed elsewhere need no tags, but colours repeat among many communities, so those get their numbers. */
function tagsFor(
  { context }: Plot,
  { tags, legend, legendInColumns }: NetworkPresentation,
): Tags | undefined {
  const isListed = tags?.numbersOnly || (legendInColumns && legendColumns(context, legend) > 0);
  if (!tags || !isListed) return tags;
  return tags.names.length > CLUSTER_COLOURS || tags.numbersOnly ? { ...tags, names: [] } : undefined;
}

/** Draws the edges and the nodes, the tags of the communities and, if `points` is given, the main nodes' names. */
export function drawNetwork(plot: Plot, scene: Scene, shown: NetworkPresentation, points?: PointNames): void {
  paintNetwork(plot, scene, shown);
  annotateNetwork(plot, scene, {
    ...shown,
    points,
    clusters: tagsFor(plot, shown),
    isFinal: shown.tags !== undefined,
  });
}
