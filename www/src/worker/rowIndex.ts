// The worker's side of the members' table: names, cells, and the order of the rows.
import type { Column } from "varsmooth";
import type { Held } from "./rows";
import { Search } from "./search";

/** The first rows tell how wide a column is, and whether its text names the rows. */
const SAMPLE_ROWS = 40;
/** Rows come whole from the reader, which is slow where they are wide. */
const KEPT_CELLS = 1_000_000;

export interface Roster {
  /** With the length of the longest of their first cells. */
  columns: (Pick<Column, "name" | "numeric"> & { length: number })[];
  nameColumn?: number;
  /** Whether the names are more than numbers. */
  areWords: boolean;
  /** All names in one piece, which crosses to the page at once, and where each ends. A name may be empty. */
  text: string;
  ends: Uint32Array;
  /** Each point's share of filled-in gaps, if any point has some. */
  filled?: ArrayLike<number>;
}

export interface Sort {
  /** A number is a column of the table. */
  by: number | "name" | "cluster" | "confidence" | "filled";
  descending: boolean;
}

export interface Query {
  text: string;
  among?: Uint32Array;
  /** With each point's value, where that is the page's to know. */
  sort?: Sort & { keys?: Float64Array };
}

const collator = new Intl.Collator(undefined, { numeric: true });

/** Each text's place in the alphabet, or NaN for none. */
function ranks(texts: string[]): Float64Array {
  const distinct = [...new Set(texts)].filter((text) => text.trim()).sort(collator.compare);
  const places = new Map(distinct.map((text, place) => [text, place]));
  return Float64Array.from(texts, (text) => places.get(text) ?? Number.NaN);
}

/** An id in words, or else any id, or else a column of text that seldom repeats itself. */
function chooseNameColumn(columns: Column[], sample: string[][]): number | undefined {
  const isVaried = (index: number): boolean =>
    new Set(sample.map((row) => row[index])).size > 0.8 * sample.length;
  const rules: ((column: Column, index: number) => boolean)[] = [
    ({ role, numeric }) => role === "id" && !numeric,
    ({ role }) => role === "id",
    ({ role, numeric }, index) => role === "ignored" && !numeric && isVaried(index),
  ];
  return rules.map((rule) => columns.findIndex(rule)).find((index) => index >= 0);
}

export class Members {
  readonly roster: Roster;
  readonly #held: Held;
  readonly #names: string[];
  readonly #rows = new Map<number, string[]>();
  #search?: Search;
  #sorted?: { by: Sort["by"]; keys: ArrayLike<number> };

  constructor(held: Held) {
    this.#held = held;
    const { table, input, points } = held;
    const { columns, dialect } = table.inspect();
    const sample = table.cells(0, SAMPLE_ROWS);
    const nameColumn = input === "edges" ? 0 : chooseNameColumn(columns, sample);
    // A matrix has the same things down its side as along its top.
    const headings = input !== "points" && dialect.header > 0 ? points.names : [];
    this.#names =
      nameColumn === undefined
        ? Array.from(points.rows, (_, point) => headings[point] ?? "")
        : this.#column(nameColumn).map((name) => name.trim());
    let end = 0;
    this.roster = {
      columns: columns.map(({ name, numeric }, index) => ({
        name,
        numeric,
        length: Math.max(...sample.map((row) => row[index].length)),
      })),
      nameColumn,
      areWords: this.#names.slice(0, SAMPLE_ROWS).some((name) => /\p{L}/u.test(name)),
      text: this.#names.join(""),
      ends: Uint32Array.from(this.#names, ({ length }) => (end += length)),
      filled: points.filled.some(Boolean) ? points.filled : undefined,
    };
  }

  #column(index: number): string[] {
    const { table, points } = this.#held;
    const { cells } = table.column(index);
    return Array.from(points.rows, (row) => cells[row]);
  }

  /** These columns of these points. */
  cells(points: number[], columns: number[]): string[][] {
    if (this.#rows.size * this.roster.columns.length > KEPT_CELLS) this.#rows.clear();
    return points.map((point) => {
      const cells = this.#rows.get(point) ?? this.#held.table.cells(this.#held.points.rows[point], 1)[0];
      this.#rows.set(point, cells);
      return columns.map((column) => cells[column]);
    });
  }

  *#textColumns(): Generator<string[]> {
    const { columns, nameColumn } = this.roster;
    for (const [index, { numeric }] of columns.entries())
      if (!numeric && index !== nameColumn) yield this.#column(index);
  }

  #keys(by: Sort["by"]): ArrayLike<number> {
    const { table, points } = this.#held;
    const { nameColumn, filled, text } = this.roster;
    const column = by === "name" ? nameColumn : by;
    if (column === "filled") return filled ?? [];
    if (typeof column !== "number") return text ? ranks(this.#names) : points.rows;
    const { cells, numbers } = table.column(column);
    return numbers
      ? Float64Array.from(points.rows, (row) => numbers[row])
      : ranks(Array.from(points.rows, (row) => cells[row]));
  }

  /** The points to list, in their order, and those that the text fits best. */
  arrange({ text, among, sort }: Query): { order: Uint32Array; best: Uint32Array } {
    const { rows } = this.#held.points;
    let order = among ?? rows.map((_, point) => point);
    let best: number[] = [];
    if (text.trim()) {
      // A row without a name goes by its number.
      this.#search ??= new Search(
        this.#names.map((name, point) => name || String(rows[point] + 1)),
        this.#textColumns(),
      );
      const found = this.#search.find(
        this.roster.text ? text : text.replace(/^\s*row\s+(?=\d)|,(?=\d{3})/gi, ""),
        order,
      );
      [order, best] = [Uint32Array.from(found.points), found.best];
    }
    if (sort) {
      if (!sort.keys && this.#sorted?.by !== sort.by)
        this.#sorted = { by: sort.by, keys: this.#keys(sort.by) };
      const keys = sort.keys ?? this.#sorted?.keys ?? [];
      const sign = sort.descending ? -1 : 1;
      const isGap = (point: number): number => Number(Number.isNaN(keys[point]));
      // Gaps come last either way, and ties keep the file's order.
      order.sort((a, b) => sign * (keys[a] - keys[b]) || isGap(a) - isGap(b) || a - b);
    }
    return { order, best: Uint32Array.from(best) };
  }
}
