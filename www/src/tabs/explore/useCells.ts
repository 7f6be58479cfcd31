import { useMemo } from "preact/hooks";
import type { Run } from "../../state/run";
import { useLatest } from "./useLatest";

const MAX_CACHED_CELLS = 50_000;
/** No column is wide enough to show more characters. */
const MAX_CELL_LENGTH = 300;

/** Fetches the cells of these points and columns. The returned lookup gives undefined until a cell has arrived. */
export function useCells(
  { solver }: Run,
  points: number[],
  columns: number[],
): (point: number, column: number) => string | undefined {
  const cache = useMemo(() => new Map<string, string>(), []);
  const lookUp = (point: number, column: number): string | undefined => cache.get(`${point} ${column}`);
  const uncached = points.filter((point) => columns.some((column) => lookUp(point, column) === undefined));
  useLatest(async () => {
    if (!uncached.length) return undefined;
    const rows = await solver.call((engine) => engine.problem.cells(uncached, columns));
    if (cache.size > MAX_CACHED_CELLS) cache.clear();
    for (const [at, row] of rows.entries())
      for (const [index, cell] of row.entries())
        cache.set(`${uncached[at]} ${columns[index]}`, cell.slice(0, MAX_CELL_LENGTH));
    return rows;
  }, [solver, `${uncached} / ${columns}`]);
  return lookUp;
}
