// The two coordinates in which the data is plotted.

import { extent } from "d3-array";
import { compressionFor } from "../../chart/compression";
import { type Axis, padded } from "../../chart/plot";
import type { Cloud } from "../../chart/points";
import type { DisplayOptions } from "../../state/display";
import type { Run } from "../../state/run";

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
  { data, job }: Run,
  options: DisplayOptions,
  features: (Float64Array | undefined)[],
  map?: Float32Array,
): Plane {
  const { points, explained } = data.projection;
  const aspect = map || job.source.kind === "shape" ? "units" : undefined;
  const [horizontal, vertical] = [options.x, options.y].map((chosen, side) => {
    const own = map ? undefined : (features[side] ?? data.plane?.[side]);
    const values = own ?? (map ?? points).filter((_, index) => index % 2 === side);
    const component = explained[0]
      ? `principal component ${side + 1} (${Math.round(100 * explained[side])}%)`
      : `layout axis ${side + 1}`;
    const label = map ? "" : features[side] ? chosen : own ? data.features[side] : component;
    const compression = options.compressExtremes && !aspect ? compressionFor(values) : undefined;
    const placed = compression ? values.map(compression.place) : values;
    const domain = padded(extent<number>(placed), 0.04);
    const axis: Axis = { label, domain, compression, kind: map && "unmarked" };
    return { axis, values, placed };
  });
  let compressed = 0;
  for (let i = 0; i < vertical.values.length; i++)
    if (horizontal.placed[i] !== horizontal.values[i] || vertical.placed[i] !== vertical.values[i])
      compressed++;
  const cloud = { xs: horizontal.placed, ys: vertical.placed };
  return { x: horizontal.axis, y: vertical.axis, cloud, aspect, isMap: map !== undefined, compressed };
}
