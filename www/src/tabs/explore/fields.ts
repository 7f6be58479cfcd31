// The columns of the members' table.

import type { PointNames } from "../../state/pointNames";
import type { Sort } from "../../worker/rowIndex";

export interface Field {
  by: Sort["by"];
  title: string;
  numeric: boolean;
  /** In characters. */
  length: number;
}

/** A title is cut off sooner than a cell. */
const LONGEST = { title: 16, cell: 24, name: 17 };

const field = (by: Sort["by"], title: string, numeric: boolean, cell: number): Field => ({
  by,
  title,
  numeric,
  // A title leaves room for the arrow of a sort.
  length: Math.max(Math.min(title.length, LONGEST.title) + 1.5, Math.min(cell, LONGEST.cell)),
});

/** The name, what the run has to say, and then the table's own columns. */
export function fieldsOf(names: PointNames, points: number, isNarrow: boolean): Field[] {
  const { columns, nameColumn, filled, areWords } = names;
  const title = nameColumn === undefined ? (areWords ? "Name" : "Row") : columns[nameColumn].name;
  const some = Array.from({ length: Math.min(points, 40) }, (_, at) =>
    names.of(at < 20 ? at : points - 1 - at + 20),
  );
  const name = field("name", title, false, Math.max(...some.map(({ length }) => length)));
  return [
    // It also holds the box to tick.
    { ...name, length: Math.min(name.length, isNarrow ? 13 : LONGEST.name) + 3.5 },
    field("cluster", "Cluster", false, isNarrow ? 13 : 22),
    field("confidence", "Confidence", true, 4),
    ...(filled ? [field("filled", "Gaps", true, 4)] : []),
    ...columns.flatMap(({ name, numeric, length }, index) =>
      index === nameColumn ? [] : [field(index, name, numeric, length)],
    ),
  ];
}
