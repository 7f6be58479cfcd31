// The two coordinates in which the data is plotted.

import type { ColumnKind } from "varsmooth";
import { compressionFor } from "../../chart/compression";
import { type Axis, padded } from "../../chart/plot";
import type { Cloud } from "../../chart/points";
import { rangeOf } from "../../chart/range";
import { count } from "../../format";
import { isDrawing } from "../../job/drawings";
import type { DisplayOptions } from "../../state/display";
import type { Run } from "../../state/run";
import type { PlottedPoints } from "../../worker/protocol";
import { headingsOf } from "../columns/headings";

const SECONDS_PER_YEAR = 365.2425 * 86_400;
const DURATION_UNITS = Object.entries({ days: 86_400, hours: 3600, minutes: 60, seconds: 1 });

/** Dates and durations are features in seconds. An axis shows them in a unit that suits their range. */
function inReadableUnit(values: Float64Array, kind?: ColumnKind): { values: Float64Array; unit: string } {
  if (kind !== "dates" && kind !== "durations") return { values, unit: "" };
  const [first, last] = rangeOf(values);
  if (kind === "dates" && last - first > 3 * SECONDS_PER_YEAR)
    return { values: values.map((seconds) => 1970 + seconds / SECONDS_PER_YEAR), unit: " (year)" };
  const origin = kind === "dates" ? 86_400 * Math.floor(first / 86_400) : 0;
  const [name, size] = DURATION_UNITS.find(([, size]) => last - origin > 3 * size) ?? DURATION_UNITS[3];
  const since = kind === "dates" ? ` since ${new Date(1000 * origin).toISOString().slice(0, 10)}` : "";
  return { values: values.map((seconds) => (seconds - origin) / size), unit: ` (${name}${since})` };
}

/** One of the two coordinates that alternate in `points`. `TypedArray.filter` would be several times slower. */
function coordinate(points: Float32Array, side: number): Float32Array {
  const values = new Float32Array(points.length / 2);
  for (let i = 0; i < values.length; i++) values[i] = points[2 * i + side];
  return values;
}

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
  { data, job, preview }: Pick<Run, "job" | "preview"> & { data: PlottedPoints },
  options: DisplayOptions,
  features: (Float64Array | undefined)[],
  map?: Float32Array,
): Plane {
  const { points, explained } = data.projection;
  const aspect = map || job.source.kind === "shape" || isDrawing(job.source) ? "units" : undefined;
  const [horizontal, vertical] = [options.x, options.y].map((chosen, side) => {
    const feature = map ? undefined : (features[side] ?? data.plane?.[side]);
    const name = features[side] ? chosen : data.features[side];
    const own =
      feature && inReadableUnit(feature, preview.columns.find((column) => column.name === name)?.kind);
    const values = own?.values ?? coordinate(map ?? points, side);
    const component = explained[0]
      ? `principal component ${side + 1} (${Math.round(100 * explained[side])}%)`
      : `layout axis ${side + 1}`;
    const label = map ? "" : own ? headingsOf({ preview })(name) + own.unit : component;
    const compression = options.compressExtremes && !aspect ? compressionFor(values) : undefined;
    const placed = compression ? values.map(compression.place) : values;
    const domain = padded(rangeOf(placed), 0.04);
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
