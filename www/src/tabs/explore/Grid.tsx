// The members table. Only the rows and columns in view are rendered.

import type { JSX } from "preact";
import { useId, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { theme } from "../../chart/theme";
import type { PointNames } from "../../state/pointNames";
import type { Snapshot } from "../../state/run";
import { isSelected, listing, select, selected } from "../../state/selection";
import { hoveredPoint } from "../../state/signals";
import { cellContent } from "./cellContent";
import { fieldsOf } from "./fields";
import { type Cursor, cursorAfterKey, cycleSort, pick, reveal, selectBetween } from "./gridActions";
import { useCells } from "./useCells";
import { useRecycledKeys, useVirtual } from "./useVirtual";
import "./grid.css";

/** The greatest height that browsers lay out. Firefox's limit is in CSS pixels, and Chromium's in device pixels. */
const maxElementHeight = (): number => Math.min(17e6, 33e6 / devicePixelRatio);
const coarsePointer = matchMedia("(pointer: coarse)");

interface Props {
  snapshot: Snapshot;
  names: PointNames;
  order: Uint32Array;
}

export function Grid({ snapshot, names, order }: Props): JSX.Element {
  const { run, frame } = snapshot;
  const { fontSize } = theme.value;
  const { sort, text: searched, cluster, onlySelected } = listing.value;
  const id = useId();
  const scroller = useRef<HTMLTableElement>(null);
  const [wanted, setCursor] = useState<Cursor>({ row: -1, column: 0 });

  const points = frame.labels.length;
  const height = Math.floor(
    Math.min(coarsePointer.matches ? 44 : 2.35 * fontSize, maxElementHeight() / (points + 1)),
  );
  const fields = useMemo(() => fieldsOf(names, run, innerWidth < 640), [fontSize]);
  const width = (column: number): number => Math.round(0.64 * fontSize * fields[column].length + 16);
  const rows = useVirtual(scroller, {
    count: order.length,
    size: () => height,
    sizes: height,
    stickyLength: height,
    overscan: 3,
  });
  const columns = useVirtual(scroller, {
    horizontal: true,
    count: fields.length - 1,
    size: (index) => width(index + 1),
    sizes: fields,
    stickyLength: width(0),
    overscan: 1,
  });
  const visibleRows = rows.getVirtualItems();
  const visibleColumns = [
    { column: 0, start: 0 },
    ...columns.getVirtualItems().map(({ index, start }) => ({ column: index + 1, start })),
  ];
  const cellAt = useCells(
    run,
    visibleRows.map(({ index }) => order[index]),
    visibleColumns.map(({ column }) => fields[column].by).filter((by) => typeof by === "number"),
  );
  const content = cellContent(snapshot, names, cellAt);
  const last = { row: order.length - 1, column: fields.length - 1 };
  const cursor = { ...wanted, row: Math.min(wanted.row, last.row) };

  useLayoutEffect(() => {
    scroller.current?.scrollTo({ top: 0 });
    setCursor({ ...cursor, row: -1 });
  }, [sort, searched, cluster, onlySelected]);
  // Scrolls to a single point that was selected in the plot.
  useLayoutEffect(() => {
    const row = selected.value.length === 1 ? order.indexOf(selected.value[0]) : -1;
    if (row >= 0 && document.activeElement !== scroller.current) rows.scrollToIndex(row, { align: "center" });
  }, [selected.value]);

  const cursorOf = ({ target }: Event): Cursor | undefined => {
    const cell = (target as Element).closest("th, td");
    return cell
      ? { row: Number(cell.parentElement?.ariaRowIndex) - 2, column: Number(cell.ariaColIndex) - 1 }
      : undefined;
  };
  const onClick = (event: MouseEvent): void => {
    const at = cursorOf(event);
    if (!at) return;
    setCursor(at);
    if (at.row < 0) cycleSort(fields[at.column].by);
    else if (event.shiftKey) selectBetween(order, cursor.row, at.row);
    else if (event.detail === 2 && !(event.target as Element).matches(".tick")) reveal(order[at.row]);
    else pick(order[at.row], event.ctrlKey || event.metaKey || (event.target as Element).matches(".tick"));
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const { key } = event;
    const next = cursorAfterKey(
      event,
      cursor,
      last,
      Math.max(1, Math.floor((scroller.current?.clientHeight ?? 0) / height) - 2),
    );
    if (next) {
      setCursor(next);
      hoveredPoint.value = order[next.row];
      if (next.row !== cursor.row) rows.scrollToIndex(Math.max(next.row, 0));
      if (next.column !== cursor.column) columns.scrollToIndex(Math.max(next.column - 1, 0));
      if (next.row !== cursor.row && event.shiftKey) selectBetween(order, cursor.row, next.row);
    } else if (cursor.row < 0 && (key === " " || key === "Enter")) cycleSort(fields[cursor.column].by);
    else if (key === " ") pick(order[cursor.row], true);
    else if (key === "Enter") reveal(order[cursor.row]);
    else if (key === "a" && (event.ctrlKey || event.metaKey)) select(order);
    else if (key === "Escape") select([]);
    else return;
    event.preventDefault();
  };

  const cells = (row: number): JSX.Element[] =>
    visibleColumns.map(({ column, start }) => {
      const field = fields[column];
      const isCursor = row === cursor.row && column === cursor.column;
      const shared = {
        id: isCursor ? id : undefined,
        "aria-colindex": column + 1,
        class: `${typeof field.by === "string" ? `of-${field.by}` : ""} ${field.numeric ? "numeric" : ""} ${isCursor ? "cursor" : ""}`,
        style: { left: `${start}px`, width: `${width(column)}px` },
      };
      if (row < 0) {
        const direction = sort?.by !== field.by ? undefined : sort.descending ? "descending" : "ascending";
        return (
          <th
            key={column}
            {...shared}
            scope="col"
            aria-sort={direction}
            title={`Sort by ${field.fullTitle ?? field.title}`}
          >
            <span class="words">{field.title}</span>
          </th>
        );
      }
      const [shown, inFull] = content(field.by, order[row]);
      return (
        <td key={column} {...shared} title={inFull}>
          {shown}
        </td>
      );
    });
  const hasCursor =
    (cursor.row < 0 || visibleRows.some(({ index }) => index === cursor.row)) &&
    visibleColumns.some(({ column }) => column === cursor.column);
  const keyOf = useRecycledKeys(visibleRows[0]?.index ?? 0, visibleRows.length);
  const full = `${columns.getTotalSize()}px`;

  return (
    <table
      ref={scroller}
      class="grid"
      // biome-ignore lint/a11y/noNoninteractiveElementToInteractiveRole: ARIA allows a table to be a grid
      role="grid"
      tabIndex={0}
      aria-label="The members. Space selects a row, Enter shows it in the plot, and either key sorts by a column heading."
      aria-multiselectable
      aria-rowcount={order.length + 1}
      aria-colcount={fields.length}
      aria-activedescendant={hasCursor ? id : undefined}
      data-keys={`arrow space ${selected.value.length ? "escape" : ""}`}
      style={{ "--row": `${height}px`, fontSize: `${fontSize + 1}px` }}
      onClick={onClick}
      onKeyDown={onKeyDown}
      onPointerOver={(event) => {
        if (event.pointerType === "mouse") hoveredPoint.value = order[cursorOf(event)?.row ?? -1];
      }}
      onPointerLeave={() => (hoveredPoint.value = undefined)}
      onBlur={() => (hoveredPoint.value = undefined)}
    >
      <thead style={{ width: full }}>
        <tr aria-rowindex={1}>{cells(-1)}</tr>
      </thead>
      <tbody style={{ width: full, height: `${order.length * height}px` }}>
        {visibleRows.map(({ index }) => (
          <tr
            key={keyOf(index)}
            aria-rowindex={index + 2}
            aria-selected={isSelected.value[order[index]] === 1}
            style={{ top: `${index * height}px` }}
          >
            {cells(index)}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
