// An axis that is linear where nearly all points are, and logarithmic in a margin for the few far ones.
import { extent } from "d3-array";
import type { Domain } from "./plot";
import { evenSample } from "./sample";

/** The share of the points at each end that may count as far. */
const TAIL = 0.05;
/** The rest are in the quantiles' range, or within this share of it from either end. */
const FENCE = 0.4;
/** These three are shares of the linear part: how far a point must be to get a margin, the margin's width,
 * and the distance over which the logarithm sets in. */
const [FAR, MARGIN, BEND] = [0.5, 0.14, 0.25];
const MOST_SAMPLED = 4000;
const LEAST_POINTS = 12;

export interface Squeeze {
  /** The linear part. It is open at an end without far points. */
  core: Domain;
  /** Where a value is drawn, and the value that is drawn somewhere. */
  place(value: number): number;
  value(place: number): number;
}

/** Nothing where the points fill their range well enough. */
export function squeezeFor(values: Float32Array | Float64Array): Squeeze | undefined {
  if (values.length < LEAST_POINTS) return undefined;
  const sorted = Float64Array.from(evenSample(values, MOST_SAMPLED)).sort();
  const tail = Math.ceil(TAIL * sorted.length);
  const [lower, upper] = [sorted[tail], sorted[sorted.length - 1 - tail]];
  const reach = FENCE * (upper - lower);
  const near = sorted.filter((value) => value >= lower - reach && value <= upper + reach);
  const span = near[near.length - 1] - near[0];
  const [low, high] = [near[0] - 0.03 * span, near[near.length - 1] + 0.03 * span];
  const [least = 0, most = 0] = extent<number>(values);
  const beyond = [low - least, most - high];
  if (!span || Math.max(...beyond) <= FAR * span) return undefined;

  const core: Domain = [beyond[0] > FAR * span ? low : -Infinity, beyond[1] > FAR * span ? high : Infinity];
  const bend = BEND * span;
  const gains = beyond.map((distance) => (MARGIN * span) / Math.log1p(distance / bend));
  const outside = (curve: (distance: number, gain: number) => number) => (at: number) =>
    at < core[0] ? low - curve(low - at, gains[0]) : at > core[1] ? high + curve(at - high, gains[1]) : at;
  return {
    core,
    place: outside((distance, gain) => gain * Math.log1p(distance / bend)),
    value: outside((distance, gain) => bend * Math.expm1(distance / gain)),
  };
}
