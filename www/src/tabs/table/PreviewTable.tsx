// The first rows of the table, with a control for the role of each column.
import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import type { Role } from "varsmooth";
import { Card } from "../../controls/Card";
import { Options } from "../../controls/fields";
import { count, formatInteger } from "../../format";
import { type Job, withRole } from "../../job/job";
import { requestJob } from "../../state/session";
import { headingsOf } from "../../views/columns/headings";
import { SET_ASIDE_REASON } from "../../views/columns/roles";
import type { DataSummary, Preview } from "../../worker/protocol";
import { ColumnReading } from "./ColumnReading";
import { EdgeRole } from "./EdgeRole";
import { partOf } from "./edgeParts";
import { OrderDialog } from "./OrderDialog";

const COLUMNS_PER_PAGE = 40;
const ROLES: Record<Role, string> = { feature: "Feature", label: "Label", id: "Id", ignored: "Ignored" };

interface Props {
  job: Job;
  preview: Preview;
  /** What was made of the table, if it is in use. */
  data?: DataSummary;
}

export function PreviewTable({ job, preview, data }: Props): JSX.Element {
  const { columns, cells, rows } = preview;
  const { setAside = [], edgeColumns } = data ?? {};
  const holdsPoints = (job.settings.input ?? preview.holds) === "points";
  /** The column whose answers are being put in order. */
  const ordered = useSignal<number>();
  const page = useSignal(0);
  const first = page.value * COLUMNS_PER_PAGE < columns.length ? page.value * COLUMNS_PER_PAGE : 0;
  const visible = columns
    .slice(first, first + COLUMNS_PER_PAGE)
    .map((column, index) => ({ ...column, position: first + index }))
    .map((column) => {
      if (edgeColumns)
        return {
          ...column,
          role: partOf(edgeColumns, column.position) === "ignored" ? "ignored" : "feature",
        };
      return setAside.includes(column.position)
        ? { ...column, role: "aside", reason: SET_ASIDE_REASON }
        : column;
    });
  const pageButton = (label: string, to: number): JSX.Element => (
    <button
      type="button"
      class="quiet"
      disabled={to < 0 || to >= columns.length}
      onClick={() => (page.value = to / COLUMNS_PER_PAGE)}
    >
      {label}
    </button>
  );
  const pager = columns.length > COLUMNS_PER_PAGE && (
    <>
      {pageButton("Earlier columns", first - COLUMNS_PER_PAGE)}
      {pageButton("Later columns", first + COLUMNS_PER_PAGE)}
    </>
  );
  return (
    <Card
      name="cells"
      title={`The first ${cells.length} of ${count(rows, edgeColumns ? "edge" : "row")}, ${count(columns.length, "column")}`}
      tools={pager}
    >
      <table>
        <thead>
          <tr>
            {visible.map(({ position, name, role, reason, missing }) => (
              <th scope="col" key={position} class={role}>
                <span class="name" title={name}>
                  {headingsOf({ preview })(name)}
                </span>
                {edgeColumns ? (
                  <EdgeRole {...{ job, preview, position }} used={edgeColumns} />
                ) : (
                  <>
                    <select
                      aria-label={`Role of ${name}`}
                      value={role}
                      onChange={(event) =>
                        requestJob(withRole(job, [position], event.currentTarget.value as Role))
                      }
                    >
                      {role === "aside" && (
                        <option value="aside" disabled>
                          Set aside
                        </option>
                      )}
                      <Options of={ROLES} />
                    </select>
                    {holdsPoints && (
                      <ColumnReading
                        {...{ job, position }}
                        column={columns[position]}
                        onOrder={() => (ordered.value = position)}
                      />
                    )}
                    <span class="hint">
                      {reason}
                      {missing > 0 && `; ${formatInteger(missing)} missing`}
                    </span>
                  </>
                )}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {cells.map((row, index) => (
            <tr key={index}>
              {visible.map(({ position, role }) => (
                <td key={position} class={role}>
                  {row[position].slice(0, 80)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {ordered.value !== undefined && (
        <OrderDialog
          {...{ job, preview }}
          column={ordered.value}
          onClose={() => (ordered.value = undefined)}
        />
      )}
    </Card>
  );
}
