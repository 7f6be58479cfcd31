// The part of the worker that says what the finished run's clusters are, and writes them out.
import type { Clusterer, Report, Table } from "varsmooth";
import type { Held } from "./rows";

export type Heat = ReturnType<Clusterer["heatMap"]>;

export interface ExplainingEngine {
  heatMap(): Heat;
  /** The clusters against the values of one of the table's columns. */
  compare(column: number): Pick<Report, "scores" | "confusion">;
  toCsv(...given: Parameters<Table["toCsv"]>): Uint8Array;
}

export const explainingEngine = (held: () => Held): ExplainingEngine => ({
  heatMap: () => held().clusterer.heatMap(),
  compare(column) {
    const { table, points, clusterer } = held();
    const { cells } = table.column(column);
    const values = Array.from(points.rows, (row) => cells[row].trim() || null);
    return values.some(Boolean) ? clusterer.compare(values) : {};
  },
  toCsv: (...given) => held().table.toCsv(...given),
});
