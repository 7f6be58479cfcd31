// Everything that leaves the page: links, files and the command line.
import { useSignal } from "@preact/signals";
import { range } from "d3-array";
import type { JSX } from "preact";
import { currentLink } from "../address";
import { download } from "../download";
import { reason } from "../format";
import { commandLine } from "../job/commandLine";
import { bytesOf, fileName, type Job, withSettings } from "../job/job";
import { EXTENSION, writeSavedRun } from "../job/savedRun";
import { startFor } from "../job/start";
import { finish } from "../solver/session";
import { job, message, type Outcome, outcome, run, shown } from "../solver/state";
import { Dialog } from "./Dialog";
import { Field } from "./fields";

const TRACE_COLUMNS = [
  "n",
  "objective",
  "smoothed",
  "mu",
  "gradientNorm",
  "step",
  "tries",
  "seconds",
  "phase",
] as const;

/** Of numbers and our own names only, so nothing needs quoting. */
const csv = (header: readonly string[], rows: (string | number | undefined)[][]): Blob =>
  new Blob(
    [header, ...rows].map((row) => `${row.join(",")}\n`),
    { type: "text/csv" },
  );

/** The input's rows, or the nodes of its edges, with columns added. */
async function besideRows(done: Outcome, columns: Record<string, number[]>): Promise<Blob> {
  const added = Object.entries(columns).map(([name, values]) => ({
    name,
    values: Float64Array.from(values),
  }));
  const bytes = await done.run.solver.call((engine) => engine.toCsv(added));
  return new Blob([bytes as Uint8Array<ArrayBuffer>], { type: "text/csv" });
}

const RESULTS = {
  labels: (done: Outcome) =>
    besideRows(done, {
      cluster: done.report.labels,
      confidence: done.report.confidence.map((value) => Number(value.toFixed(4))),
    }),
  embedding: (done: Outcome) => {
    const { k } = done.run.setup;
    const embedding = shown.value?.frame.embedding ?? [];
    // Seven digits are all that a frame's single precision holds.
    const column = (index: number): number[] =>
      Array.from(done.run.data.solvedIndex, (row) => Number(embedding[row * k + index].toFixed(7)));
    return besideRows(done, Object.fromEntries(range(k).map((index) => [`u${index + 1}`, column(index)])));
  },
  trace: async ({ report }: Outcome) =>
    csv(
      TRACE_COLUMNS,
      report.trace.map((entry) => TRACE_COLUMNS.map((name) => entry[name])),
    ),
};

const stem = ({ source }: Job): string => fileName(source).replace(/\.[^.]*$/, "");

async function save(name: string, content: Promise<Blob>): Promise<void> {
  try {
    download(name, await content);
  } catch (error) {
    message.value = `${name} could not be saved: ${reason(error)}`;
  }
}

/** Results are always those of the finished run, wherever the scrubber stands. */
export async function saveResult(kind: keyof typeof RESULTS): Promise<void> {
  const done = await finish();
  if (done) await save(`${stem(done.run.job)}-${kind}.csv`, RESULTS[kind](done));
}

function Copyable({ label, hint, text }: { label: string; hint: string; text: string }): JSX.Element {
  const copied = useSignal(false);
  const copy = async (button: HTMLElement): Promise<void> => {
    // The selection is the way out where the browser withholds the clipboard.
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

export function Keep({ onClose }: { onClose(): void }): JSX.Element {
  // The command's default start is not the page's, so what leaves the page names it.
  const { rows = 0, k } = run.value?.setup ?? {};
  const kept = withSettings(job.value, { start: startFor(job.value.settings, rows, k) });
  // A random start's limit on iterations is final only once its first phase has ended.
  const choices = outcome.value?.run.job === job.value ? outcome.value.report.choices : [];
  const button = (label: string, onClick: () => void): JSX.Element => (
    <button type="button" onClick={onClick}>
      {label}
    </button>
  );
  return (
    <Dialog title="Keep and share" onClose={onClose}>
      {kept.source.kind === "own" ? (
        <p class="hint">A link never holds your own data. To pass this run on, save it with its data.</p>
      ) : (
        <Copyable label="Link" hint="Opens this same run." text={currentLink()} />
      )}
      <Copyable
        label="Command line"
        hint="Gives the same labels from the data file."
        text={commandLine(kept, choices)}
      />
      <h3>Results, as CSV</h3>
      <div class="buttons">
        {button("Labels with confidence", () => saveResult("labels"))}
        {button("Embedding", () => saveResult("embedding"))}
        {button("Trace", () => saveResult("trace"))}
      </div>
      <h3>To open again</h3>
      <div class="buttons">
        {button("The run with its data", () => save(stem(kept) + EXTENSION, writeSavedRun(kept)))}
        {button("The data alone", () => save(fileName(kept.source), bytesOf(kept.source)))}
      </div>
      <p class="hint">Each figure has a button of its own that saves it as PNG.</p>
    </Dialog>
  );
}
