// The two coordinates in which the data is plotted.

import { extent } from "d3-array";
import { compressionFor } from "../../chart/compression";
import { type Axis, padded } from "../../chart/plot";
import type { Cloud } from "../../chart/points";
import { count } from "../../format";
import { isDrawing } from "../../job/drawings";
import type { DisplayOptions } from "../../state/display";
import type { Run } from "../../state/run";
import { headingsOf } from "../columns/headings";

export interface Plane {
  x: Axis;
  y: Axis;
  cloud: Cloud;
  aspect?: "units";
  isMap: boolean;
  /** The number of points in a compressed margin. */
  compressed: number;
}

/**
 * Uses the neighbour map if one is given. Otherwise each axis is the chosen feature, or one of the table's only two
 * features, or a principal component.
 */
export function planeOf(
  { data, job, preview }: Run,
  options: DisplayOptions,
  features: (Float64Array | undefined)[],
  map?: Float32Array,
): Plane {
  const { points, explained } = data.projection;
  const aspect = map || job.source.kind === "shape" || isDrawing(job.source) ? "units" : undefined;
  const [horizontal, vertical] = [options.x, options.y].map((chosen, side) => {
    const own = map ? undefined : (features[side] ?? data.plane?.[side]);
    const values = own ?? (map ?? points).filter((_, index) => index % 2 === side);
    const component = explained[0]
      ? `principal component ${side + 1} (${Math.round(100 * explained[side])}%)`
      : `layout axis ${side + 1}`;
    const label = map
      ? ""
      : own
        ? headingsOf({ preview })(features[side] ? chosen : data.features[side])
        : component;
    const compression = options.compressExtremes && !aspect ? compressionFor(values) : undefined;
    const placed = compression ? values.map(compression.place) : values;
    const domain = padded(extent<number>(placed), 0.04);
    const axis: Axis = {
      label,
      shortLabel: own ? undefined : label.replace("principal component", "PC"),
      domain,
      compression,
      kind: map && "unmarked",
    };
    return { axis, values, placed };
  });
  let compressed = 0;
  for (let i = 0; i < vertical.values.length; i++)
    if (horizontal.placed[i] !== horizontal.values[i] || vertical.placed[i] !== vertical.values[i])
      compressed++;
  const cloud = { xs: horizontal.placed, ys: vertical.placed };
  return { x: horizontal.axis, y: vertical.axis, cloud, aspect, isMap: map !== undefined, compressed };
}

export const MAP_CAPTION =
  "Neighbour map: points that lie together are neighbours in the graph. The gaps between groups, and their sizes, mean nothing.";

export const compressionNote = ({ compressed }: Plane): string =>
  compressed
    ? `The shaded edge is on a logarithmic scale, to fit ${count(compressed, "extreme point")}.`
    : "";

/** How to read the axes. It may be empty. */
export const axesNote = (plane: Plane): string => (plane.isMap ? MAP_CAPTION : compressionNote(plane));
