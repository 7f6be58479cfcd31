// The tab that previews the table, with the controls for how it is read.

import type { JSX } from "preact";
import { Card } from "../../controls/Card";
import { fileName } from "../../job/job";
import { errorMessage, refusedTable, requestedJob, shownRun } from "../../state/signals";
import { ReadSuggestions } from "../../views/columns/ReadSuggestions";
import { UseSetAsideButton } from "../../views/columns/UseColumnsButton";
import { Notes } from "../../views/Notes";

import { NodesCard, NodesFileButtons } from "./NodesCard";
import { PreviewTable } from "./PreviewTable";
import { ReadControls } from "./ReadControls";

export function TableTab(): JSX.Element {
  const job = refusedTable.value?.job ?? requestedJob.value;
  const current = shownRun.value?.job.source === job.source ? shownRun.value : undefined;
  const preview = refusedTable.value ? refusedTable.value.preview : current?.preview;
  const inUse = refusedTable.value ? undefined : current;
  const discard = refusedTable.value && shownRun.value && (
    <button type="button" class="quiet" onClick={() => (refusedTable.value = errorMessage.value = undefined)}>
      Back to the table in use
    </button>
  );
  return (
    <>
      <Card
        name="reader"
        title={`How ${fileName(job.source)} is read${refusedTable.value ? " (not in use)" : ""}`}
        tools={discard}
      >
        <ReadControls job={job} preview={preview} />
        {preview && <ReadSuggestions job={job} inspection={preview} data={inUse?.data} />}
        {!inUse?.data.nodes && <NodesFileButtons job={job} />}
        {inUse && <UseSetAsideButton run={inUse} />}
        <Notes notes={(refusedTable.value ? preview : current?.data)?.notes ?? []} />
      </Card>
      <div class="row previews">
        {preview && <PreviewTable job={job} preview={preview} data={inUse?.data} />}
        {inUse?.data.nodes && <NodesCard run={inUse} nodes={inUse.data.nodes} />}
      </div>
    </>
  );
}
