// What clicks and keys do in the members table.

import { listing, pointsToReveal, select, selectAlso, setListing, toggle } from "../../state/selection";
import type { Sort } from "../../worker/rowIndex";

/** A cell of the table. The header row is −1. */
export interface Cursor {
  row: number;
  column: number;
}

/** Cycles a column through ascending order, descending order and the file's order. */
export function cycleSort(by: Sort["by"]): void {
  const { sort } = listing.peek();
  const descending = sort?.by === by;
  setListing({ sort: descending && sort.descending ? undefined : { by, descending } });
}

export function selectBetween(order: Uint32Array, from: number, to: number): void {
  selectAlso(order.subarray(Math.max(Math.min(from, to), 0), Math.max(from, to) + 1));
}

export function pick(point: number, adds: boolean): void {
  if (adds) toggle(point);
  // While only the selection is listed, replacing the selection would empty the list.
  else if (!listing.peek().onlySelected) select([point]);
}

export function reveal(point: number): void {
  pick(point, false);
  pointsToReveal.value = Uint32Array.of(point);
}

/** The cursor's position after a key, or undefined if the key does not move the cursor. */
export function cursorAfterKey(
  { key, ctrlKey, metaKey }: KeyboardEvent,
  { row, column }: Cursor,
  last: Cursor,
  page: number,
): Cursor | undefined {
  const far = ctrlKey || metaKey;
  const targets: Partial<Record<string, [number, number]>> = {
    ArrowUp: [row - 1, column],
    ArrowDown: [row + 1, column],
    ArrowLeft: [row, far ? 0 : column - 1],
    ArrowRight: [row, far ? last.column : column + 1],
    PageUp: [Math.max(row - page, 0), column],
    PageDown: [row + page, column],
    Home: [-1, column],
    End: [last.row, column],
  };
  const to = targets[key];
  return (
    to && { row: Math.min(Math.max(to[0], -1), last.row), column: Math.min(Math.max(to[1], 0), last.column) }
  );
}
