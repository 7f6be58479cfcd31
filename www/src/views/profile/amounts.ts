// Means and shares, written for someone who knows the table and not the method.
import { extent } from "d3-array";
import { short } from "../../format";

const [LEAST_DIGITS, MOST_DIGITS] = [3, 12];

/** Only all is 100%, and only none is 0%. */
export function percent(share: number): string {
  const rounded = Math.round(100 * share);
  if (rounded === 0 && share > 1e-9) return "<1%";
  return rounded === 100 && share < 1 - 1e-9 ? ">99%" : `${Math.abs(rounded)}%`;
}

/** Writes any of these `values` of one column, with enough digits to tell the least from the greatest. */
export function amounts(values: number[]): (value: number) => string {
  const [least = 0, most = 0] = extent(values);
  const size = Math.max(-least, most);
  const needed = most > least ? Math.floor(Math.log10(size)) - Math.floor(Math.log10(most - least)) + 2 : 0;
  const digits = Math.min(Math.max(needed, LEAST_DIGITS), MOST_DIGITS);
  return (value) => {
    const own = Math.abs(value);
    // A mean of values that cancel is left as rounding error.
    if (own <= 1e-13 * size) return "0";
    if (own < 1e-4 || own >= 1e15) return short(value, digits);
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
