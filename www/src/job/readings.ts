// How the visitor wants the cells of a column to be read: as categories, as words, as answers in order, and so on.
import type { ColumnRef, ReadOptions } from "varsmooth";
import type { Job } from "./job";

export type Reading =
  | { as: "oneHot" | "text" | "multipleChoice" }
  /** A period of 0 says that the values do not wrap round. */
  | { as: "wrap"; period: number }
  | { as: "order"; answers: string[] };

/** The options that refer to columns, all unset. */
export const NO_COLUMN_OPTIONS = {
  roles: undefined,
  oneHot: undefined,
  text: undefined,
  multipleChoice: undefined,
  wrap: undefined,
  orders: undefined,
} satisfies ReadOptions;

const LISTS = ["oneHot", "text", "multipleChoice"] as const;

/** A saved run may give a position as the command takes it. */
const refersTo = (reference: ColumnRef, column: number): boolean =>
  reference === column || reference === `#${column + 1}`;

/** The reading that the visitor has chosen for a column, if any. */
export function readingOf({ read }: Job, column: number): Reading | undefined {
  const isThis = (reference: ColumnRef): boolean => refersTo(reference, column);
  const order = read.orders?.findLast(({ columns }) => columns?.some(isThis));
  if (order) return { as: "order", answers: order.answers };
  const wrap = read.wrap?.findLast((one) => isThis(one.column));
  if (wrap) return { as: "wrap", period: wrap.period };
  const as = LISTS.find((name) => read[name]?.some(isThis));
  return as && { as };
}

const unlessEmpty = <T>(list?: T[]): T[] | undefined => (list?.length ? list : undefined);

export function withoutText(read: ReadOptions, columns: number[]): ReadOptions {
  const text = read.text?.filter((reference) => !columns.some((column) => refersTo(reference, column)));
  return text ? { ...read, text: unlessEmpty(text) } : read;
}

/** The options without whatever they say about how these columns are read. */
function withoutReadings(read: ReadOptions, columns: number[]): ReadOptions {
  const isOther = (reference: ColumnRef): boolean => !columns.some((column) => refersTo(reference, column));
  const orders = read.orders?.flatMap((order) => {
    if (!order.columns?.length) return order;
    const others = order.columns.filter(isOther);
    return others.length ? { ...order, columns: others } : [];
  });
  return {
    ...read,
    ...Object.fromEntries(LISTS.map((name) => [name, unlessEmpty(read[name]?.filter(isOther))])),
    wrap: unlessEmpty(read.wrap?.filter(({ column }) => isOther(column))),
    orders: unlessEmpty(orders),
  };
}

/** Reads columns in one way, which also makes them features. With no `reading`, the reader guesses again. */
export function withReading(job: Job, columns: number[], reading: Reading | undefined): Job {
  const read = withoutReadings(job.read, columns);
  if (!reading) return { ...job, read };
  read.roles = unlessEmpty(
    read.roles?.filter((one) => !columns.some((column) => refersTo(one.column, column))),
  );
  if (reading.as === "order") read.orders = [...(read.orders ?? []), { columns, answers: reading.answers }];
  else if (reading.as === "wrap")
    read.wrap = [...(read.wrap ?? []), ...columns.map((column) => ({ column, period: reading.period }))];
  else read[reading.as] = [...(read[reading.as] ?? []), ...columns];
  return { ...job, read };
}

export const withRead = (job: Job, part: ReadOptions): Job => ({ ...job, read: { ...job.read, ...part } });
