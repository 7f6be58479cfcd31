// The arithmetic of zooming. A zoom is stored in shares of the whole plot, so it survives a resize.
import { extent } from "d3-array";
import type { Plot, Zoom } from "../../chart/plot";
import type { Placed } from "../../chart/points";

export const NO_ZOOM: Zoom = { scale: 1, left: 0, top: 0 };
export const MAX_SCALE = 1024;
/** The magnification by one press of a key or a button. */
export const ZOOM_STEP = 1.6;

const clamp = (value: number, min: number, max: number): number => Math.min(Math.max(value, min), max);

/** The zoom that is centred as near to this position as the edges of the plot allow. */
function centredOn(wanted: number, across: number, down: number): Zoom {
  const scale = wanted < 1.001 ? 1 : Math.min(wanted, MAX_SCALE);
  const [left, top] = [across, down].map((centre) => clamp(centre - 0.5 / scale, 0, 1 - 1 / scale));
  return { scale, left, top };
}

/** Magnifies by `factor`, and pans by `across` and `down`, which are shares of the view. */
export const zoomedBy = ({ scale, left, top }: Zoom, factor: number, across = 0, down = 0): Zoom =>
  centredOn(scale * factor, left + (0.5 + across) / scale, top + (0.5 + down) / scale);

/** The zoom that shows these points with a margin, with a magnification of at most `max`. */
export function zoomToPoints(
  { box, zoom = NO_ZOOM }: Plot,
  { xs, ys }: Placed,
  points: Uint32Array,
  max: number,
): Zoom {
  const shares = (values: Float32Array, start: number, from: number, to: number): number[] =>
    extent(points, (point) => values[point]).map((at = 0) => start + (at - from) / (to - from) / zoom.scale);
  const [left, right] = shares(xs, zoom.left, box.left, box.right);
  const [top, bottom] = shares(ys, zoom.top, box.top, box.bottom);
  const scale = Math.min(0.8 / Math.max(right - left, bottom - top), max);
  return centredOn(scale, (left + right) / 2, (top + bottom) / 2);
}
