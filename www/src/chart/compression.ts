// An axis that is linear over the range that holds nearly all points, and logarithmic in a margin for outliers.
import type { Domain } from "./plot";
import { rangeOf } from "./range";
import { evenSample } from "./sample";

/** The share of the points at each end that may count as outliers. */
const TAIL = 0.05;
/** A point is no outlier if it lies within this share of the inner quantile range from either end of that range. */
const FENCE = 0.4;
/**
 * As shares of the linear range: how far out a point must lie to get a margin, the width of the margin, and the
 * distance over which the scale turns logarithmic.
 */
const [OUTLIER_DISTANCE, MARGIN, BEND] = [0.5, 0.14, 0.25];
const MAX_SAMPLE = 4000;
const MIN_POINTS = 12;

export interface Compression {
  /** The range that is drawn linearly. An end without outliers is infinite. */
  linearRange: Domain;
  /** Maps a value to its position on the axis. `value` is the inverse. */
  place(value: number): number;
  value(place: number): number;
}

/** The compression for these values, or undefined if they have no outliers far enough out to need one. */
export function compressionFor(values: Float32Array | Float64Array): Compression | undefined {
  if (values.length < MIN_POINTS) return undefined;
  const sorted = Float64Array.from(evenSample(values, MAX_SAMPLE)).sort();
  const tail = Math.ceil(TAIL * sorted.length);
  const [lower, upper] = [sorted[tail], sorted[sorted.length - 1 - tail]];
  const reach = FENCE * (upper - lower);
  const near = sorted.filter((value) => value >= lower - reach && value <= upper + reach);
  const span = near[near.length - 1] - near[0];
  const [low, high] = [near[0] - 0.03 * span, near[near.length - 1] + 0.03 * span];
  const [minimum, maximum] = rangeOf(values);
  const beyond = [low - minimum, maximum - high];
  if (!span || Math.max(...beyond) <= OUTLIER_DISTANCE * span) return undefined;

  const linearRange: Domain = [
    beyond[0] > OUTLIER_DISTANCE * span ? low : -Infinity,
    beyond[1] > OUTLIER_DISTANCE * span ? high : Infinity,
  ];
  const bend = BEND * span;
  const gains = beyond.map((distance) => (MARGIN * span) / Math.log1p(distance / bend));
  const outside = (curve: (distance: number, gain: number) => number) => (at: number) =>
    at < linearRange[0]
      ? low - curve(low - at, gains[0])
      : at > linearRange[1]
        ? high + curve(at - high, gains[1])
        : at;
  return {
    linearRange,
    place: outside((distance, gain) => gain * Math.log1p(distance / bend)),
    value: outside((distance, gain) => bend * Math.expm1(distance / gain)),
  };
}
