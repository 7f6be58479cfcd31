// The arithmetic of zooming. A zoom is kept in shares of the whole picture, so it outlasts a change of size.
import { extent } from "d3-array";
import type { Plot, Zoom } from "../../chart/plot";
import type { Placed } from "../../chart/points";

export const WHOLE: Zoom = { scale: 1, left: 0, top: 0 };
export const MOST_SCALE = 1024;
/** One press of a key or a button. */
export const STEP = 1.6;

const clamp = (value: number, least: number, most: number): number => Math.min(Math.max(value, least), most);

/** As near to this centre as the picture's edges allow. */
function around(wanted: number, across: number, down: number): Zoom {
  const scale = wanted < 1.001 ? 1 : Math.min(wanted, MOST_SCALE);
  const [left, top] = [across, down].map((centre) => clamp(centre - 0.5 / scale, 0, 1 - 1 / scale));
  return { scale, left, top };
}

/** Magnified by `factor`, and moved by shares of what is in view. */
export const moved = ({ scale, left, top }: Zoom, factor: number, across = 0, down = 0): Zoom =>
  around(scale * factor, left + (0.5 + across) / scale, top + (0.5 + down) / scale);

/** Has these points in view with some room around them, and is magnified by at most `most`. */
export function framing(
  { box, zoom = WHOLE }: Plot,
  { xs, ys }: Placed,
  points: Uint32Array,
  most: number,
): Zoom {
  const shares = (values: Float32Array, start: number, from: number, to: number): number[] =>
    extent(points, (point) => values[point]).map((at = 0) => start + (at - from) / (to - from) / zoom.scale);
  const [left, right] = shares(xs, zoom.left, box.left, box.right);
  const [top, bottom] = shares(ys, zoom.top, box.top, box.bottom);
  const scale = Math.min(0.8 / Math.max(right - left, bottom - top), most);
  return around(scale, (left + right) / 2, (top + bottom) / 2);
}
