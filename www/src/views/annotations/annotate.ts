// Draws names on a scatter plot: first of highlighted points, then of clusters, and then of other points that fit.
import type { Plot } from "../../chart/plot";
import { inView, type Placed } from "../../chart/points";
import type { PointNames } from "../../state/pointNames";
import { drawClusterTags, type Tags } from "./clusterTags";
import { OccupancyGrid } from "./occupancy";
import { labelAll, labelWhereFree } from "./pointLabels";

/**
 * With more points in view, a label could not be matched to its point. Row numbers are less useful, so have a lower
 * limit.
 */
const MAX_POINTS_IN_VIEW = { words: 1200, numbers: 40 };
/** Up to this many highlighted points are all labelled. */
const MAX_ALWAYS_LABELLED = 8;

export interface Annotations {
  points?: PointNames;
  clusters?: Tags;
  labels: Uint16Array;
  highlighted?: Uint32Array;
}

export function annotate(
  plot: Plot,
  placed: Placed,
  { points, clusters, labels, highlighted }: Annotations,
): void {
  const { xs, ys, visible } = placed;
  if (!visible.length) return;
  plot.context.textAlign = "left";
  const surface = { plot, placed, occupancy: new OccupancyGrid(plot.box) };
  for (let at = 0; at < visible.length; at++) surface.occupancy.addPoint(xs[visible[at]], ys[visible[at]]);
  const shown = highlighted ? inView(plot.box, placed, highlighted) : visible;
  const isFew = highlighted !== undefined && shown.length <= MAX_ALWAYS_LABELLED;
  if (points && isFew) labelAll(surface, shown, points);
  if (clusters) drawClusterTags(surface, labels, clusters);
  if (!points || visible.length > MAX_POINTS_IN_VIEW[points.namesAreText ? "words" : "numbers"]) return;
  // When few points are highlighted, the names of their neighbours are the next thing that the visitor looks for.
  labelWhereFree(surface, isFew ? visible.filter((point) => !shown.includes(point)) : shown, points);
}
