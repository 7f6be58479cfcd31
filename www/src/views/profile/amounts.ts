// Formats means and shares for a reader who knows the table but not the method.
import { extent } from "d3-array";
import { formatNumber } from "../../format";

const [MIN_DIGITS, MAX_DIGITS] = [3, 12];

/** Formats a share as a percentage. It gives 100% only for all, and 0% only for none. */
export function formatShare(share: number): string {
  const rounded = Math.round(100 * share);
  if (rounded === 0 && share > 1e-9) return "<1%";
  return rounded === 100 && share < 1 - 1e-9 ? ">99%" : `${Math.abs(rounded)}%`;
}

/** A formatter for `values` of one column, with enough digits to tell the smallest from the largest. */
export function meanFormatter(values: number[]): (value: number) => string {
  const [minimum = 0, maximum = 0] = extent(values);
  const size = Math.max(-minimum, maximum);
  const needed =
    maximum > minimum ? Math.floor(Math.log10(size)) - Math.floor(Math.log10(maximum - minimum)) + 2 : 0;
  const digits = Math.min(Math.max(needed, MIN_DIGITS), MAX_DIGITS);
  return (value) => {
    const own = Math.abs(value);
    // A mean of values that cancel out leaves only rounding error.
    if (own <= 1e-13 * size) return "0";
    if (own < 1e-4 || own >= 1e15) return formatNumber(value, digits);
    const compact = own >= 1e5 && digits <= 4;
    const units = compact ? 0 : Math.floor(Math.log10(own)) + 1;
    return value.toLocaleString("en", {
      minimumSignificantDigits: Math.max(digits, units),
      maximumSignificantDigits: Math.max(digits, units),
      notation: compact ? "compact" : "standard",
      useGrouping: "min2",
    });
  };
}
