// The dialog for everything that can be exported: the report, links, files and the command line.

import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { Dialog } from "../controls/Dialog";
import { Field } from "../controls/fields";
import { bytesOf, fileName } from "../job/job";
import { EXTENSION } from "../job/savedRun";
import { hasModel, MODEL_ENDING, modelFileOf } from "../newRows/models";
import { PlaceButton } from "../newRows/PlaceButton";
import { currentLink } from "../state/address";
import { tab } from "../state/navigation";
import { tableName } from "../state/run";
import { latestOutcome, requestedJob, shownRun } from "../state/signals";
import { stabilityCheckOf } from "../state/stability";
import { StabilityStatus } from "../views/StabilityStatus";
import { currentCommand } from "./command";
import { reportOf } from "./report";
import {
  awaitedFiles,
  save,
  saveEmbedding,
  saveFinished,
  saveNetwork,
  saveRunLabels,
  saveTrace,
} from "./results";
import { savedRunOf } from "./savedResult";

function Copyable({ label, hint, text }: { label: string; hint: string; text: string }): JSX.Element {
  const copied = useSignal(false);
  const copy = async (button: HTMLElement): Promise<void> => {
    // The text is selected too, so that the visitor can copy it by hand if the browser denies clipboard access.
    (button.previousElementSibling as HTMLInputElement).select();
    copied.value = await Promise.resolve()
      .then(() => navigator.clipboard.writeText(text))
      .then(
        () => true,
        () => false,
      );
  };
  return (
    <Field label={label} hint={hint}>
      {(ties) => (
        <span class="buttons">
          <input {...ties} class="copyable" readOnly value={text} />
          <button type="button" onClick={(event) => copy(event.currentTarget)}>
            {copied.value ? "Copied" : "Copy"}
          </button>
        </span>
      )}
    </Field>
  );
}

export function KeepDialog({ onClose }: { onClose(): void }): JSX.Element {
  const { source } = requestedJob.value;
  // Everything here describes the requested run. The shown run is another one while that is loading.
  const run = shownRun.value?.job === requestedJob.value ? shownRun.value : undefined;
  const outcome = latestOutcome.value?.run === run ? latestOutcome.value : undefined;
  const subject = run ? tableName(run) : fileName(source);
  const waiting = outcome
    ? "Preparing your file…"
    : `Your file is saved as soon as the run on ${subject} has finished…`;
  const button = (label: string, onClick: () => void): JSX.Element => (
    <button type="button" onClick={onClick}>
      {label}
    </button>
  );
  return (
    <Dialog title="Keep and share" onClose={onClose}>
      <p class="hint" role="status">
        {awaitedFiles.value > 0
          ? waiting
          : `These files describe your run on ${subject}${tab.value === "learn" ? ", not the lesson" : ""}.`}
      </p>
      <div class="buttons">
        <button type="button" class="primary" onClick={() => saveFinished("-report.html", reportOf)}>
          Save a report
        </button>
        <p class="hint">One page to print or send, with the plot and the named clusters.</p>
      </div>
      {run && stabilityCheckOf(run)?.status.value.state === "running" && (
        <div>
          <StabilityStatus run={run} />
          <p class="hint">A report waits for this check. Stop the check to save a report without it.</p>
        </div>
      )}
      <h3>Results, as CSV</h3>
      <div class="buttons">
        {button("Labels with confidence", saveRunLabels)}
        {button("Embedding", saveEmbedding)}
        {button("Trace", saveTrace)}
      </div>
      {run?.data.nodes && (
        <>
          <h3>The network with its communities</h3>
          <div class="buttons">
            {button("GraphML", () => saveNetwork("graphml"))}
            {button("GEXF, for Gephi", () => saveNetwork("gexf"))}
          </div>
        </>
      )}
      <h3>For new rows</h3>
      {run && !hasModel(run) ? (
        <p class="hint">New rows cannot be placed in a network, an affinity or distances.</p>
      ) : (
        <div class="buttons">
          <PlaceButton onOpen={onClose} />
          {button("The model", () => saveFinished(MODEL_ENDING, ({ outcome }) => modelFileOf(outcome)))}
          <p class="hint">A model holds the features of your rows.</p>
        </div>
      )}
      <h3>To open again</h3>
      <div class="buttons">
        {button("The run with its data", () => saveFinished(EXTENSION, savedRunOf))}
        {button("The data alone", () => save(fileName(source), () => bytesOf(source)))}
      </div>
      {source.kind === "own" ? (
        <p class="hint">A link never holds your own data. To pass this run on, save it with its data.</p>
      ) : (
        <Copyable
          label="Link"
          hint={
            tab.value === "learn"
              ? "Opens this step of the lesson."
              : `Opens this same run, with the automatic names${outcome?.corrected ? " and without your corrections" : ""}.`
          }
          text={currentLink()}
        />
      )}
      <Copyable
        label="Command line"
        hint={
          outcome
            ? (outcome.remark ??
              (outcome.corrected
                ? "Gives the solver's labels, without your corrections."
                : "Gives the same labels from the data file."))
            : "The automatic choices are added when the run has finished."
        }
        text={currentCommand()}
      />
      <p class="hint">Each figure has a button of its own that saves it as SVG or PNG.</p>
    </Dialog>
  );
}
