/** Formats a number to `digits` significant digits, with an exponent if it is very small or very large. */
export function formatNumber(value: number, digits = 3): string {
  const rounded = Number(value.toPrecision(digits));
  const plain = rounded === 0 || (Math.abs(rounded) >= 1e-3 && Math.abs(rounded) < 1e6);
  return plain ? String(rounded) : rounded.toExponential().replace("+", "");
}

/** Formats a score to three decimals, or as a dash if there is none. A score that rounds to zero has no sign. */
export const formatScore = (value: number | undefined): string =>
  value?.toFixed(3).replace(/^-(?=0\.000)/, "") ?? "–";

const english = new Intl.NumberFormat("en");

export const formatInteger = (value: number): string => english.format(value);

export const count = (value: number, noun: string): string =>
  `${formatInteger(value)} ${value === 1 ? noun : `${noun.replace(/(?<![aeiou])y$/, "ie")}s`}`;

export const duration = (seconds: number): string =>
  seconds < 1 ? `${formatNumber(seconds * 1000, 2)} ms` : `${formatNumber(seconds, 2)} s`;

export const errorText = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export const percent = (share: number): string => `${Math.round(100 * share)}%`;
