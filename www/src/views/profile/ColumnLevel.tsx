import type { JSX } from "preact";

interface Props {
  column: string;
  level: string;
  /** Whether the column holds free text, and `level` is a word that some of its cells have. */
  isWord?: boolean;
}

/** One value of a column of categories. Where room is short, the column's name is cut before the value is. */
export function ColumnLevel({ column, level, isWord }: Props): JSX.Element {
  return (
    <span class="column-level">
      <span>{isWord ? column : `${column}:`}</span> <span>{isWord ? `has “${level}”` : level}</span>
    </span>
  );
}
