import { useMemo } from "preact/hooks";
import type { Run } from "../../state/signals";
import { useLatest } from "./useLatest";

const MOST_KEPT = 50_000;
/** No column is wide enough for more. */
const LONGEST_CELL = 300;

/** Fetches the cells of these points and columns. Gives a way to look them up, which has nothing until they come. */
export function useCells(
  { solver }: Run,
  points: number[],
  columns: number[],
): (point: number, column: number) => string | undefined {
  const kept = useMemo(() => new Map<string, string>(), []);
  const lookUp = (point: number, column: number): string | undefined => kept.get(`${point} ${column}`);
  const lacking = points.filter((point) => columns.some((column) => lookUp(point, column) === undefined));
  useLatest(async () => {
    if (!lacking.length) return undefined;
    const rows = await solver.call((engine) => engine.cells(lacking, columns));
    if (kept.size > MOST_KEPT) kept.clear();
    for (const [at, row] of rows.entries())
      for (const [index, cell] of row.entries())
        kept.set(`${lacking[at]} ${columns[index]}`, cell.slice(0, LONGEST_CELL));
    return rows;
  }, [solver, `${lacking} / ${columns}`]);
  return lookUp;
}
