// The two coordinates by which the data is drawn.
import { extent } from "d3-array";
import { squeezeFor } from "../../chart/compression";
import { type Axis, padded } from "../../chart/plot";
import type { Cloud } from "../../chart/points";
import type { Look } from "../../state/display";
import type { Run } from "../../state/signals";

export interface Plane {
  x: Axis;
  y: Axis;
  cloud: Cloud;
  aspect?: "units";
  isMap: boolean;
  /** How many points are in a squeezed margin. */
  far: number;
}

/** The neighbour map if there is one. Else each side is the chosen feature, a table's own, or a principal component. */
export function planeOf(
  { data, job }: Run,
  look: Look,
  features: (Float64Array | undefined)[],
  map?: Float32Array,
): Plane {
  const { points, explained } = data.projection;
  const aspect = map || job.source.kind === "shape" ? "units" : undefined;
  const [across, up] = [look.x, look.y].map((chosen, side) => {
    const own = map ? undefined : (features[side] ?? data.plane?.[side]);
    const values = own ?? (map ?? points).filter((_, index) => index % 2 === side);
    const component = explained[0]
      ? `principal component ${side + 1} (${Math.round(100 * explained[side])}%)`
      : `layout axis ${side + 1}`;
    const label = map ? "" : features[side] ? chosen : own ? data.features[side] : component;
    const squeeze = look.squeeze && !aspect ? squeezeFor(values) : undefined;
    const placed = squeeze ? values.map(squeeze.place) : values;
    const domain = padded(extent<number>(placed), 0.04);
    const axis: Axis = { label, domain, squeeze, kind: map && "unmarked" };
    return { axis, values, placed };
  });
  let far = 0;
  for (let i = 0; i < up.values.length; i++)
    if (across.placed[i] !== across.values[i] || up.placed[i] !== up.values[i]) far++;
  const cloud = { xs: across.placed, ys: up.placed };
  return { x: across.axis, y: up.axis, cloud, aspect, isMap: map !== undefined, far };
}
