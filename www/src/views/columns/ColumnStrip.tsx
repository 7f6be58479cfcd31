// Shows the verdict, the columns that were used, and why the others were not. A click on a column toggles its use.

import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Role } from "varsmooth";
import { formatInteger } from "../../format";
import { type Source, withInput, withRole } from "../../job/job";
import { tab } from "../../state/navigation";
import { type Run, sheetOf } from "../../state/run";
import { requestJob } from "../../state/session";
import { requestedJob } from "../../state/signals";
import { findingOf } from "../../state/stability";
import { Verdict } from "../Verdict";
import { isNetwork } from "../words";
import { AddNodesButton } from "./AddNodesButton";
import { describeInput } from "./describeInput";
import { ReadSuggestions } from "./ReadSuggestions";
import { type ExplainedColumn, explainedColumns, isTrueClasses } from "./roles";
import "./column-strip.css";

/** In characters: the length of a line, the padding of a chip, and the longest name that a chip shows. */
const [LINE_LENGTH, CHIP_PADDING, MAX_NAME_LENGTH] = [90, 6, 28];
/** Further columns are listed only on the Table tab. */
const MAX_LISTED = 300;

/** The role that each column had before it became a feature, such as "id". Leaving it out restores that role. */
const formerRoles = new WeakMap<Source, Role[]>();

function toggleColumn(column: ExplainedColumn): void {
  const { role, position } = column;
  const former = formerRoles.get(requestedJob.value.source) ?? [];
  formerRoles.set(requestedJob.value.source, former);
  if (role !== "feature") former[position] = role === "id" || isTrueClasses(column) ? role : "ignored";
  requestJob(
    withRole(
      requestedJob.value,
      [position],
      role === "feature" ? (former[position] ?? "ignored") : "feature",
    ),
  );
}

/** When consecutive columns share a reason, the reason is shown once, after the last of them. */
const reasonAfter = (columns: ExplainedColumn[], index: number): string => {
  const [column, next] = [columns[index], columns[index + 1]];
  return column.role === "feature" || (next && next.explanation === column.explanation)
    ? ""
    : column.explanation;
};

function columnsThatFit(columns: ExplainedColumn[]): ExplainedColumn[] {
  let remaining = LINE_LENGTH;
  return columns.filter((column, index) => {
    const isNewReason =
      column.role !== "feature" && (!index || columns[index - 1].explanation !== column.explanation);
    remaining -=
      Math.min(column.heading.length, MAX_NAME_LENGTH) +
      CHIP_PADDING +
      (isNewReason ? column.explanation.length : 0);
    return !index || remaining >= 0;
  });
}

interface ColumnListProps {
  title: string;
  columns: ExplainedColumn[];
  onSwitch?(column: ExplainedColumn): void;
}

function ColumnList({ title, columns, onSwitch }: ColumnListProps): JSX.Element | null {
  const open = useSignal(false);
  if (!columns.length) return null;
  const few = columnsThatFit(columns);
  const listed = open.value ? columns.slice(0, MAX_LISTED) : few;
  const rest = columns.length - listed.length;
  return (
    <ul aria-label={title}>
      <li class="side-title">{title}</li>
      {listed.map((column, index) => {
        const used = column.role === "feature";
        const action = used ? `Leave out ${column.name}` : `Use ${column.name}`;
        return (
          <li key={column.position}>
            <button
              type="button"
              class={`chip ${used ? "in" : "out"}`}
              data-column={column.position}
              aria-label={action}
              title={`${action} (${column.explanation})`}
              aria-disabled={!onSwitch}
              onClick={() => onSwitch?.(column)}
            >
              <span>{column.heading}</span>
            </button>
            <span class="hint">{reasonAfter(listed, index)}</span>
          </li>
        );
      })}
      {few.length < columns.length && (
        <li>
          {open.value && rest > 0 && (
            <button type="button" class="link" onClick={() => (tab.value = "table")}>
              {formatInteger(rest)} more in the table
            </button>
          )}
          <button
            type="button"
            class="link"
            aria-expanded={open.value}
            onClick={() => (open.value = !open.value)}
          >
            {open.value ? "fewer" : `${formatInteger(rest)} more`}
          </button>
        </li>
      )}
    </ul>
  );
}

export function ColumnStrip({ run }: { run: Run }): JSX.Element {
  const strip = useRef<HTMLElement>(null);
  const switched = useRef<number>(undefined);
  // The pressed chip has moved to the other list, so the focus is moved with it.
  useLayoutEffect(() => {
    if (document.activeElement === document.body)
      strip.current?.querySelector<HTMLElement>(`[data-column="${switched.current}"]`)?.focus();
    switched.current = undefined;
  }, [run.preview]);
  const onSwitch = (column: ExplainedColumn): void => {
    switched.current = column.position;
    toggleColumn(column);
  };
  // While another table is loading, these columns do not belong to the requested job and cannot be toggled.
  const live = requestedJob.value.source === run.job.source ? onSwitch : undefined;
  // The most recently toggled columns come first, so that a click can be undone however many columns there are.
  const moved = new Map(run.job.read.roles?.map(({ column }, turn) => [column, turn]));
  const columns = explainedColumns(run).sort(
    (a, b) => (moved.get(b.position) ?? -1) - (moved.get(a.position) ?? -1),
  );
  const others = columns.filter(({ role }) => role !== "feature");
  const { input } = run.data;
  return (
    <section ref={strip} class="card used" aria-label="What was used">
      <Verdict of={findingOf(run)} brief isNetwork={isNetwork(run.data)} />
      <div class="sides">
        {sheetOf(run) !== undefined && (
          <p>
            From the sheet <strong>{sheetOf(run)}</strong>, one of {run.preview.sheets.length}.{" "}
            <button type="button" class="link" onClick={() => (tab.value = "table")}>
              Choose another
            </button>
          </p>
        )}
        {input === "points" ? (
          <>
            <ColumnList
              title="Used"
              columns={columns.filter(({ role }) => role === "feature")}
              onSwitch={live}
            />
            <ColumnList
              title="Left out"
              columns={[...Map.groupBy(others, ({ explanation }) => explanation).values()].flat()}
              onSwitch={live}
            />
          </>
        ) : (
          <p>
            {describeInput(run)}.{" "}
            {live && run.data.nodes?.columns.length === 1 && (
              <>
                <AddNodesButton class="link" />
                {" · "}
              </>
            )}
            {!run.job.nodes && (
              <button type="button" class="link" onClick={() => requestJob(withInput(run.job, "points"))}>
                Read its rows as points
              </button>
            )}
          </p>
        )}
        <ReadSuggestions job={live ? requestedJob.value : run.job} inspection={run.preview} data={run.data} />
      </div>
    </section>
  );
}
