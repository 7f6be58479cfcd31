// The columns of the members table.

import type { PointNames } from "../../state/pointNames";
import type { Run } from "../../state/run";
import { headingsOf } from "../../views/columns/headings";
import { capitalised, wordsFor } from "../../views/words";
import type { Sort } from "../../worker/rowIndex";

export interface Field {
  by: Sort["by"];
  title: string;
  /** The whole heading of a column of the table, of which `title` may be a part. */
  fullTitle?: string;
  numeric: boolean;
  /** The column's width, in characters. */
  length: number;
}

/** The greatest widths, in characters. */
const MAX_LENGTH = { title: 16, cell: 24, name: 17 };

const field = (by: Sort["by"], title: string, numeric: boolean, cell: number): Field => ({
  by,
  title,
  numeric,
  // The title leaves room for the sort arrow.
  length: Math.max(Math.min(title.length, MAX_LENGTH.title) + 1.5, Math.min(cell, MAX_LENGTH.cell)),
});

/** The columns in order: the row's name, the run's results, and then the table's own columns. */
export function fieldsOf(names: PointNames, run: Run, isNarrow: boolean): Field[] {
  const { data } = run;
  const points = data.rows.length;
  const { columns, nameColumn, filled, namesAreText } = names;
  const title = nameColumn === undefined ? (namesAreText ? "Name" : "Row") : columns[nameColumn].name;
  const sampleNames = Array.from({ length: Math.min(points, 40) }, (_, at) =>
    names.of(at < 20 ? at : points - 1 - at + 20),
  );
  const name = field("name", title, false, Math.max(...sampleNames.map(({ length }) => length)));
  return [
    // The name column also holds the checkbox.
    { ...name, length: Math.min(name.length, isNarrow ? 13 : MAX_LENGTH.name) + 3.5 },
    field("cluster", capitalised(wordsFor(data).cluster), false, isNarrow ? 13 : 22),
    field("confidence", "Confidence", true, 4),
    ...(filled ? [field("filled", "Gaps", true, 4)] : []),
    ...columns.flatMap(({ name, numeric, length }, index) =>
      index === nameColumn
        ? []
        : [{ ...field(index, headingsOf(run)(name), numeric, length), fullTitle: name }],
    ),
  ];
}
