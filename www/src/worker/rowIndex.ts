// Serves the members table from the worker: the names of rows, their cells, searching and sorting.
import type { AboutDataset, Column } from "varsmooth";

import { Search } from "./search";
import type { ListedTable } from "./withDegree";

/** This many rows are sampled to estimate a column's width, and whether the column names the rows. */
const SAMPLE_ROWS = 40;
/** The reader returns whole rows, which is slow for a wide table, so rows are cached up to this many cells. */
const MAX_CACHED_CELLS = 1_000_000;

export interface RowSummary {
  /** `length` is the length of the column's longest cell among the sampled rows. */
  columns: (Pick<Column, "name" | "numeric"> & { length: number })[];
  nameColumn?: number;
  /** Whether the names contain letters, and are not only numbers. */
  namesAreText: boolean;
  /**
   * All names in one string, which is quick to send to the page. `nameEnds` has the end of each. A name may be empty.
   */
  text: string;
  nameEnds: Uint32Array;
  /** Each point's share of filled-in gaps, if any point has some. */
  filled?: ArrayLike<number>;
}

export interface Sort {
  /** A number is the position of a column in the table. */
  by: number | "name" | "cluster" | "confidence" | "filled";
  descending: boolean;
}

export interface Query {
  text: string;
  candidates?: Uint32Array;
  /** `keys` holds each point's sort key, for keys that only the page knows, such as the cluster number. */
  sort?: Sort & { keys?: Float64Array };
}

export interface QueryResult {
  /** The points to list, in order. */
  order: Uint32Array;
  /** The points that match the text best. */
  best: Uint32Array;
}

const collator = new Intl.Collator(undefined, { numeric: true });

/** The rank of each text in alphabetical order, or NaN for an empty text. */
function ranks(texts: string[]): Float64Array {
  const distinct = [...new Set(texts)].filter((text) => text.trim()).sort(collator.compare);
  const ranksByText = new Map(distinct.map((text, place) => [text, place]));
  return Float64Array.from(texts, (text) => ranksByText.get(text) ?? Number.NaN);
}

/** The column that names the rows: a text id, or else any id, or else an ignored text column that seldom repeats. */
function chooseNameColumn(columns: Column[], sample: string[][]): number | undefined {
  const isMostlyUnique = (index: number): boolean =>
    new Set(sample.map((row) => row[index])).size > 0.8 * sample.length;
  const rules: ((column: Column, index: number) => boolean)[] = [
    ({ role, numeric }) => role === "id" && !numeric,
    ({ role }) => role === "id",
    ({ role, numeric }, index) => role === "ignored" && !numeric && isMostlyUnique(index),
  ];
  return rules.map((rule) => columns.findIndex(rule)).find((index) => index >= 0);
}

export class RowIndex {
  readonly summary: RowSummary;
  readonly #table: ListedTable;
  readonly #points: AboutDataset;
  readonly #names: string[];
  readonly #cache = new Map<number, string[]>();
  #search?: Search;
  #sorted?: { by: Sort["by"]; keys: ArrayLike<number> };

  constructor(table: ListedTable, points: AboutDataset) {
    this.#table = table;
    this.#points = points;
    const { columns, dialect } = table.inspect();
    const sample = table.cells(0, SAMPLE_ROWS);
    const nameColumn = points.holds === "edges" ? 0 : chooseNameColumn(columns, sample);
    // In a matrix, the column headings name the rows too.
    const headings = points.holds !== "points" && dialect.header > 0 ? points.featureNames : [];
    this.#names =
      nameColumn === undefined
        ? Array.from(points.rows, (_, point) => headings[point] ?? "")
        : this.#column(nameColumn).map((name) => name.trim());
    let end = 0;
    this.summary = {
      columns: columns.map(({ name, numeric }, index) => ({
        name,
        numeric,
        length: Math.max(...sample.map((row) => row[index].length)),
      })),
      nameColumn,
      namesAreText: this.#names.slice(0, SAMPLE_ROWS).some((name) => /\p{L}/u.test(name)),
      text: this.#names.join(""),
      nameEnds: Uint32Array.from(this.#names, ({ length }) => (end += length)),
      filled: points.filled.some(Boolean) ? points.filled : undefined,
    };
  }

  #column(index: number): string[] {
    const [table, points] = [this.#table, this.#points];
    const { cells } = table.column(index);
    return Array.from(points.rows, (row) => cells[row]);
  }

  /** The cells of `columns` for each of `points`. */
  cells(points: number[], columns: number[]): string[][] {
    if (this.#cache.size * this.summary.columns.length > MAX_CACHED_CELLS) this.#cache.clear();
    return points.map((point) => {
      const cells = this.#cache.get(point) ?? this.#table.cells(this.#points.rows[point], 1)[0];
      this.#cache.set(point, cells);
      return columns.map((column) => cells[column]);
    });
  }

  *#otherColumns(): Generator<string[]> {
    const { columns, nameColumn } = this.summary;
    for (const index of columns.keys()) if (index !== nameColumn) yield this.#column(index);
  }

  #keys(by: Sort["by"]): ArrayLike<number> {
    const [table, points] = [this.#table, this.#points];
    const { nameColumn, filled, text } = this.summary;
    const column = by === "name" ? nameColumn : by;
    if (column === "filled") return filled ?? [];
    if (typeof column !== "number") return text ? ranks(this.#names) : points.rows;
    const { cells, numbers } = table.column(column);
    return numbers
      ? Float64Array.from(points.rows, (row) => numbers[row])
      : ranks(Array.from(points.rows, (row) => cells[row]));
  }

  /** Filters the points by the query's text, and sorts them. */
  query({ text, candidates, sort }: Query): QueryResult {
    const { rows } = this.#points;
    let order = candidates ?? rows.map((_, point) => point);
    let best: number[] = [];
    if (text.trim()) {
      // A row without a name is found by its number.
      this.#search ??= new Search(
        this.#names.map((name, point) => name || String(rows[point] + 1)),
        this.#otherColumns(),
      );
      const name = this.summary.text ? text : text.replace(/^\s*row\s+(?=\d)|,(?=\d{3})/gi, "");
      const found = this.#search.find(text, order, name);
      [order, best] = [Uint32Array.from(found.points), found.best];
    }
    if (sort) {
      if (!sort.keys && this.#sorted?.by !== sort.by)
        this.#sorted = { by: sort.by, keys: this.#keys(sort.by) };
      const keys = sort.keys ?? this.#sorted?.keys ?? [];
      const sign = sort.descending ? -1 : 1;
      const isGap = (point: number): number => Number(Number.isNaN(keys[point]));
      // Gaps come last in both directions, and ties keep the file's order.
      order.sort((a, b) => sign * (keys[a] - keys[b]) || isGap(a) - isGap(b) || a - b);
    }
    return { order, best: Uint32Array.from(best) };
  }
}
