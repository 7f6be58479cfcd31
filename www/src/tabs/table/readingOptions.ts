// The ways of reading a column that the Table tab offers.
import type { Column, ColumnKind } from "varsmooth";
import type { Reading } from "../../job/readings";

const KINDS: Record<ColumnKind, string> = {
  numbers: "numbers",
  vectors: "vectors",
  yesOrNo: "yes or no",
  orderedAnswers: "in order",
  categories: "categories",
  durations: "durations",
  dates: "dates",
  cyclic: "wraps round",
  multipleChoice: "options",
  freeText: "words",
  series: "a series",
  other: "text",
};

const PERIODS: Partial<Record<number, string>> = {
  0: "No wrapping",
  7: "Day of the week (7)",
  12: "Month (12)",
  24: "Time of day (24)",
  360: "Degrees (360)",
};

const NAMES = {
  oneHot: "Categories",
  order: "Answers in order…",
  multipleChoice: "Several options",
  text: "Words, in place of other columns",
};

const wraps = (...periods: number[]): Reading[] => periods.map((period) => ({ as: "wrap", period }));

/** What the reader made of a column, in a word or two. */
export const describeKind = ({ kind, oneHot, period }: Column): string =>
  oneHot ? KINDS.categories : kind === "cyclic" ? `wraps at ${period}` : KINDS[kind];

export const nameOf = (reading: Reading): string =>
  reading.as === "wrap" ? (PERIODS[reading.period] ?? `Wraps at ${reading.period}`) : NAMES[reading.as];

/** The readings that suit a column, with the `chosen` one in place of its like. */
export function readingsFor({ kind, numeric }: Column, chosen?: Reading): Reading[] {
  const byKind: Partial<Record<ColumnKind, Reading[]>> = {
    numbers: wraps(24, 360, 12, 7),
    series: [],
    vectors: [],
    cyclic: numeric ? wraps(0, 24, 360, 12, 7) : wraps(0),
    dates: wraps(24),
    durations: wraps(24),
  };
  const forText: Reading[] = [{ as: "order", answers: [] }, { as: "multipleChoice" }, { as: "text" }];
  const readings: Reading[] = [{ as: "oneHot" }, ...(byKind[kind] ?? forText)];
  if (!chosen) return readings;
  const at = readings.findIndex((reading) => nameOf(reading) === nameOf(chosen));
  return at < 0 ? [...readings, chosen] : readings.with(at, chosen);
}
