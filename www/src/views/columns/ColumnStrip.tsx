// Which columns count, which do not and why, beside the verdict. A click on a column changes its side.
import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Column, Role } from "varsmooth";
import { count, whole } from "../../format";
import { type Source, withInput, withRole } from "../../job/job";
import { SETTINGS } from "../../job/settings";
import { tab } from "../../state/navigation";
import { request } from "../../state/session";
import { job, type Run } from "../../state/signals";
import { Verdict } from "../Verdict";
import { Offers } from "./ReadSuggestions";
import { isTruth, why } from "./roles";
import "./column-strip.css";

/** The room in a line, and what a chip's frame and its longest name take of it, in letters. */
const [LINE, FRAME, LONGEST] = [90, 6, 28];
/** The Table tab has any beyond these. */
const MOST_LISTED = 300;

type Listed = Column & { position: number };

/** The role that a column had before it was brought in, such as an id's, to which it goes back. */
const formerRoles = new WeakMap<Source, Role[]>();

function switchSide(column: Listed): void {
  const { role, position } = column;
  const former = formerRoles.get(job.value.source) ?? [];
  formerRoles.set(job.value.source, former);
  if (role !== "feature") former[position] = role === "id" || isTruth(column) ? role : "ignored";
  request(withRole(job.value, [position], role === "feature" ? (former[position] ?? "ignored") : "feature"));
}

/** A reason that several columns in a row share stands after the last of them. */
const reasonAfter = (columns: Listed[], index: number): string => {
  const [column, next] = [columns[index], columns[index + 1]];
  return column.role === "feature" || (next && why(next) === why(column)) ? "" : why(column);
};

function fitting(columns: Listed[]): Listed[] {
  let room = LINE;
  return columns.filter((column, index) => {
    const isNewReason = column.role !== "feature" && (!index || why(columns[index - 1]) !== why(column));
    room -= Math.min(column.name.length, LONGEST) + FRAME + (isNewReason ? why(column).length : 0);
    return !index || room >= 0;
  });
}

interface SideProps {
  title: string;
  columns: Listed[];
  onSwitch?(column: Listed): void;
}

function Side({ title, columns, onSwitch }: SideProps): JSX.Element | null {
  const open = useSignal(false);
  if (!columns.length) return null;
  const few = fitting(columns);
  const listed = open.value ? columns.slice(0, MOST_LISTED) : few;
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
              title={`${action} (${why(column)})`}
              aria-disabled={!onSwitch}
              onClick={() => onSwitch?.(column)}
            >
              <span>{column.name}</span>
            </button>
            <span class="hint">{reasonAfter(listed, index)}</span>
          </li>
        );
      })}
      {few.length < columns.length && (
        <li>
          {open.value && rest > 0 && (
            <button type="button" class="link" onClick={() => (tab.value = "table")}>
              {whole(rest)} more in the table
            </button>
          )}
          <button
            type="button"
            class="link"
            aria-expanded={open.value}
            onClick={() => (open.value = !open.value)}
          >
            {open.value ? "fewer" : `${whole(rest)} more`}
          </button>
        </li>
      )}
    </ul>
  );
}

export function Used({ run }: { run: Run }): JSX.Element {
  const strip = useRef<HTMLElement>(null);
  const switched = useRef<number>(undefined);
  // The chip that was pressed has gone to the other side, and the focus goes with it.
  useLayoutEffect(() => {
    if (document.activeElement === document.body)
      strip.current?.querySelector<HTMLElement>(`[data-column="${switched.current}"]`)?.focus();
    switched.current = undefined;
  }, [run.preview]);
  const onSwitch = (column: Listed): void => {
    switched.current = column.position;
    switchSide(column);
  };
  // While another table is on its way, these columns are not the wanted job's.
  const live = job.value.source === run.job.source ? onSwitch : undefined;
  // The latest to be moved come first, so that a click can be taken back however many columns there are.
  const moved = new Map(run.job.read.roles?.map(({ column }, turn) => [column, turn]));
  const columns = run.preview.columns
    .map((column, position) => ({ ...column, position }))
    .sort((a, b) => (moved.get(b.position) ?? -1) - (moved.get(a.position) ?? -1));
  const others = columns.filter(({ role }) => role !== "feature");
  const { input } = run.data;
  return (
    <section ref={strip} class="card used" aria-label="What was used">
      <Verdict of={run.setup} brief />
      <div class="sides">
        {input === "points" ? (
          <>
            <Side title="Used" columns={columns.filter(({ role }) => role === "feature")} onSwitch={live} />
            <Side title="Left out" columns={[...Map.groupBy(others, why).values()].flat()} onSwitch={live} />
          </>
        ) : (
          <p>
            Read as {SETTINGS.input[input].toLowerCase()}, with {count(run.setup.rows, "node")}.{" "}
            <button type="button" class="link" onClick={() => request(withInput(run.job, "points"))}>
              Read its rows as points
            </button>
          </p>
        )}
        <Offers of={live ? job.value : run.job} found={run.preview} />
      </div>
    </section>
  );
}
