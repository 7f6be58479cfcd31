// Lists the distinct answers in a column, so that the visitor can put them in order.
import type { Table } from "varsmooth";

/** A column with more distinct cells than this is no scale. */
export const MAX_ANSWERS = 40;

export interface Answers {
  /** Each answer as it is first written, with the number of its cells. Upper and lower case count as the same. */
  answers: { text: string; cells: number }[];
  /** The other columns that have at least two of these answers, and no further one. */
  sameScale: number[];
}

const keyOf = (cell: string): string => cell.trim().toLowerCase();

/** Returns undefined if there are more than `MAX_ANSWERS`. */
function countAnswers(table: Table, column: number): Map<string, Answers["answers"][number]> | undefined {
  const found = new Map<string, Answers["answers"][number]>();
  for (const cell of table.column(column).cells) {
    const key = keyOf(cell);
    if (!key) continue;
    const answer = found.get(key) ?? { text: cell.trim(), cells: 0 };
    answer.cells++;
    if (found.set(key, answer).size > MAX_ANSWERS) return undefined;
  }
  return found;
}

export function answersOf(table: Table, column: number): Answers | undefined {
  const own = countAnswers(table, column);
  if (!own) return undefined;
  const isOwn = (key: string): boolean => !key || own.has(key);
  const [firstRow] = table.cells(0, 1);
  const sameScale = [...firstRow.keys()].filter((other) => {
    // The first row rules out most columns, which then need not be copied.
    if (other === column || !isOwn(keyOf(firstRow[other]))) return false;
    const keys = [...(countAnswers(table, other)?.keys() ?? [])];
    return keys.length >= 2 && keys.every(isOwn);
  });
  return { answers: [...own.values()], sameScale };
}
