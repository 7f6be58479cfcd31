// Adds each node's degree to the table that the page lists. Exported tables stay as the command writes them.
import type { Table } from "varsmooth";

/** What the list of members needs of a table. */
export type ListedTable = Pick<Table, "inspect" | "cells" | "column">;

/** The table with a column "degree" after its first column. `rows` has the row of each of the `degrees`. */
export function withDegree(table: Table, rows: Uint32Array, degrees: Uint32Array): ListedTable {
  const inspection = table.inspect();
  const numbers = new Float64Array(inspection.rows);
  for (const [node, row] of rows.entries()) numbers[row] = degrees[node];
  const isTaken = inspection.columns.some(({ name }) => name.toLowerCase() === "degree");
  const name = isTaken ? "neighbours" : "degree";
  const column = { ...inspection.columns[0], name, role: "feature", numeric: true } as const;
  return {
    inspect: () => ({ ...inspection, columns: inspection.columns.toSpliced(1, 0, column) }),
    cells: (first, count) =>
      table.cells(first, count).map((row, index) => row.toSpliced(1, 0, String(numbers[first + index]))),
    column: (index) =>
      index === 1 ? { cells: Array.from(numbers, String), numbers } : table.column(Math.max(index - 1, 0)),
  };
}
