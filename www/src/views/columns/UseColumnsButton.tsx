import type { JSX } from "preact";
import { count } from "../../format";
import { withRole } from "../../job/job";
import type { Run } from "../../state/run";
import { requestJob } from "../../state/session";
import { requestedJob } from "../../state/signals";
import { headingsOf } from "./headings";

interface Props {
  run: Run;
  /** Positions in the table. */
  columns: number[];
  /** What to call the columns when they are too many to name. */
  noun: string;
  ending: "too" | "anyway";
}

/** A button that makes features of columns that so far only describe the clusters. */
export function UseColumnsButton({ run, columns, noun, ending }: Props): JSX.Element | null {
  if (!columns.length) return null;
  const names = columns.map((column) => run.preview.columns[column].name);
  return (
    <button
      type="button"
      class="chip use-columns"
      title={names.join(", ")}
      disabled={requestedJob.value.source !== run.job.source}
      onClick={() => requestJob(withRole(requestedJob.value, columns, "feature"))}
    >
      <span>
        Cluster on {names.length > 2 ? count(names.length, noun) : names.map(headingsOf(run)).join(" and ")}{" "}
        {ending}
      </span>
    </button>
  );
}

/** Overrules the library, which has set aside the columns that say nothing about the other columns. */
export const UseSetAsideButton = ({ run }: { run: Run }): JSX.Element => (
  <UseColumnsButton run={run} columns={run.data.setAside} noun="unrelated column" ending="anyway" />
);
