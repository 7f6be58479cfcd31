import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { count } from "../format";
import { fileName, type Job } from "../job/job";
import { withSheet } from "../state/lastJobs";
import { requestJob } from "../state/session";
import { Dialog } from "./Dialog";

/** Asks which table to use, for a file that holds several and of which the reader chose none. */
export function SheetPicker({ job, sheets }: { job: Job; sheets: string[] }): JSX.Element | null {
  const answered = useSignal<Job>();
  if (answered.value === job) return null;
  const close = (): void => {
    answered.value = job;
  };
  const pick = (sheet: string): void => {
    close();
    requestJob(withSheet(job, sheet));
  };
  return (
    <Dialog title="Choose a table" onClose={close}>
      <p>
        {fileName(job.source)} holds {count(sheets.length, "table")}. You can change your choice on the Table
        tab.
      </p>
      <div class="buttons" style={{ flexWrap: "wrap" }}>
        {sheets.map((sheet) => (
          <button key={sheet} type="button" onClick={() => pick(sheet)}>
            {sheet}
          </button>
        ))}
      </div>
    </Dialog>
  );
}
