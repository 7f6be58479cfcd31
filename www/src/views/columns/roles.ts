import type { Column } from "varsmooth";
import type { Run } from "../../state/run";
import { headingsOf } from "./headings";

export interface ExplainedColumn extends Column {
  position: number;
  /** The name to show, which may be a part of a long one. */
  heading: string;
  /** Why the column is used, or why it is not. */
  explanation: string;
}

/** Whether a column holds the true classes. A doubtful label column does not, until the visitor confirms it. */
export const isTrueClasses = ({ role, doubtfulLabel }: Column): boolean => role === "label" && !doubtfulLabel;

export const SET_ASIDE_REASON = "unrelated to the other columns";

function explain(column: Column, isChosen: boolean): string {
  if (column.role === "label") return isTrueClasses(column) ? "the true classes" : "may be a class";
  if (column.role === "id") return "row names";
  return isChosen ? "by your choice" : column.reason;
}

/** The columns of a run's table, in the file's order. A column that was set aside counts as ignored. */
export function explainedColumns({ job, preview, data }: Run): ExplainedColumn[] {
  const chosen = new Set(job.read.roles?.map(({ column }) => column));
  return preview.columns.map((column, position) => {
    const heading = headingsOf({ preview })(column.name);
    if (data.setAside.includes(position))
      return { ...column, position, heading, role: "ignored", explanation: SET_ASIDE_REASON };
    return {
      ...column,
      position,
      heading,
      explanation: explain(column, chosen.has(position) || chosen.has(column.name)),
    };
  });
}
