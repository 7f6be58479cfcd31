// The positions and labels of an axis's ticks.
import { range } from "d3-array";
import { scaleLinear } from "d3-scale";
import { formatNumber } from "../format";
import type { Compression } from "./compression";
import type { Axis, Domain } from "./plot";

export interface Tick {
  value: number;
  text: string;
}

const linear = (domain: Domain, wanted: number): number[] => scaleLinear(domain, [0, 1]).ticks(wanted);

/** Evenly spaced ticks in the linear range, and up to two round values in each compressed margin. */
function compressedTicks(
  [low, high]: Domain,
  { linearRange, place, value }: Compression,
  wanted: number,
): Tick[] {
  const inner: Domain = [Math.max(low, linearRange[0]), Math.min(high, linearRange[1])];
  const chosen = inner[0] < inner[1] ? linear(inner, (wanted * (inner[1] - inner[0])) / (high - low)) : [];
  for (const [from, to] of [
    [Math.min(high, linearRange[0]), low],
    [Math.max(low, linearRange[1]), high],
  ]) {
    for (const share of Number.isFinite(from) ? [0.72, 0.25] : []) {
      const [near, far] = [share - 0.1, share + 0.1].map((part) => value(from + part * (to - from)));
      const [round] = linear([near, far], 2);
      const isClear = (other: number): boolean =>
        Math.abs(place(other) - place(round)) > (0.45 * (high - low)) / wanted;
      if (place(round) > low && place(round) < high && chosen.every(isClear)) chosen.push(round);
    }
  }
  return chosen.map((one) => ({ value: place(one), text: formatNumber(one, 12) }));
}

export function ticks({ domain, kind, compression }: Axis, wanted: number): Tick[] {
  if (kind === "unmarked") return [];
  if (compression) return compressedTicks(domain, compression, wanted);
  if (kind === "log") {
    const [low, high] = domain.map(Math.log10);
    const powers = range(Math.ceil(low), Math.floor(high) + 1, Math.ceil((high - low) / wanted));
    return powers.map((power) => ({ value: 10 ** power, text: formatNumber(10 ** power) }));
  }
  if (kind === "change") {
    const percents = wanted > 3 ? [0, 3, 20, 50, 100] : [0, 20, 100];
    return percents.map((percent) => ({ value: -percent / 100, text: percent ? `−${percent}%` : "0" }));
  }
  if (kind === "rank")
    return (domain[1] > 100 ? [1, 3, 10, 30, 100] : [1, 2, 5, 10, 20, 50])
      .filter((value) => value < domain[1])
      .map((value) => ({ value, text: String(value) }));
  if (kind === "root") {
    const values = [0, 0.08, 0.35, 0.8].map((share) => Number((share * domain[1]).toPrecision(1)));
    return values
      .filter((value) => value <= domain[1])
      .map((value) => ({ value, text: formatNumber(value) }));
  }
  const values =
    kind === "count"
      ? [0, ...range(1, Math.log10(domain[1] + 1)).map((power) => 10 ** power)]
      : linear(domain, wanted);
  const shown = kind === "whole" ? values.filter(Number.isInteger) : values;
  return shown.map((value) => ({ value, text: formatNumber(value, 12) }));
}
