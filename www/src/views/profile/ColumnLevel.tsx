import type { JSX } from "preact";

/** One value of a column of categories. Where room is short, the column's name is cut before the value is. */
export function ColumnLevel({ column, level }: { column: string; level: string }): JSX.Element {
  return (
    <span class="column-level">
      <span>{column}:</span> <span>{level}</span>
    </span>
  );
}
