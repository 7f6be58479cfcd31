// The part of the worker that answers questions about the table's rows.
import type { Clusterer, Table } from "varsmooth";
import type { Members, Query, Roster } from "./rowIndex";

/** A point with more than this share of filled-in gaps says more about the filling than about its row. */
export const MOSTLY = 0.5;

/** What the worker holds. */
export interface Held {
  table: Table;
  input: string;
  points: ReturnType<Table["features"]>;
  clusterer: Clusterer;
  onProgress(phase: string, fraction: number): void;
}

export interface RowsEngine {
  row(point: number): { row: number; cells: string[]; filled: number };
  mostlyGaps(): Uint32Array;
  neighbourMap(): Float32Array;
  roster(): Promise<Roster>;
  cells(points: number[], columns: number[]): Promise<string[][]>;
  arrange(query: Query): Promise<ReturnType<Members["arrange"]>>;
}

export function rowsEngine(held: () => Held): RowsEngine {
  let loaded: Promise<Members> | undefined;
  const members = (): Promise<Members> => {
    loaded ??= import("./rowIndex").then(({ Members }) => new Members(held()));
    return loaded;
  };
  return {
    row(point) {
      const { table, points } = held();
      const row = points.rows[point];
      return { row, cells: table.cells(row, 1)[0], filled: points.filled[point] };
    },
    mostlyGaps() {
      const { rows, filled } = held().points;
      return rows.map((_, point) => point).filter((point) => filled[point] > MOSTLY);
    },
    neighbourMap: () => held().clusterer.neighbourMap(held().onProgress),
    roster: async () => (await members()).roster,
    cells: async (points, columns) => (await members()).cells(points, columns),
    arrange: async (query) => (await members()).arrange(query),
  };
}
