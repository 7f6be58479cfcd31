// The dialog that places the rows of another file in the clusters of a run, or of a model's file.

import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { Dialog } from "../controls/Dialog";
import { Select } from "../controls/fields";
import { Marker } from "../controls/Icon";
import { showDialog } from "../corrections/showDialog";
import { download } from "../download";
import { count, errorText, formatInteger } from "../format";
import { withoutExtension } from "../keep/results";
import { display } from "../state/display";
import { type Outcome, tableName } from "../state/run";
import { finishRun } from "../state/session";
import { useLatest } from "../tabs/explore/useLatest";
import { computeNeighbourMap, wantsMap } from "../views/explorer/neighbourMap";
import { asSentence, Notes } from "../views/Notes";
import { formatShare } from "../views/profile/amounts";
import { Connection } from "../worker/connection";
import type { NewRows, PlacedRows, PlacingReply } from "../worker/placing";
import { hasModel, NO_MODEL, placeInRun } from "./models";
import { type Axes, PlacedPlot } from "./PlacedPlot";

const MAX_LISTED_OUTLIERS = 10;

/** The clusters in which rows are placed: those of a finished run, or those of a model's file. */
type Target = { outcome: Outcome } | { name: string; model: Blob; columns: string[] };

type RowsFile = NewRows & { name: string };

/** The last file of new rows, with the table that it was placed in. After more corrections it is placed again. */
const lastFile = signal<{ table: unknown; file: RowsFile }>();

function inNewWorker<T>(work: (solver: Connection) => Promise<T>): Promise<T> {
  const solver = new Connection();
  return work(solver).finally(() => solver.close());
}

async function place(target: Target, file: RowsFile): Promise<PlacingReply & { axes?: Axes }> {
  if ("model" in target) return inNewWorker((solver) => solver.placeWithModel(target.model, file));
  const { run } = target.outcome;
  const { features, plane } = run.data;
  const indices = [display.value.x, display.value.y].map((name, side) =>
    features.includes(name) ? features.indexOf(name) : plane && side,
  );
  const [reply, map, ...values] = await Promise.all([
    placeInRun(target.outcome, file, indices),
    wantsMap(run) ? computeNeighbourMap(run) : undefined,
    ...indices.map((index) =>
      index === undefined ? index : run.solver.call((engine) => engine.problem.feature(index)),
    ),
  ]);
  return { ...reply, axes: { map, features: values } };
}

/** While the dialog is open, a dropped file holds new rows, and does not replace the table. */
function useDrops(onFile: (file: File) => void): void {
  useEffect(() => {
    const onDrop = (event: DragEvent): void => {
      event.preventDefault();
      event.stopPropagation();
      document.body.classList.remove("dropping");
      if (event.dataTransfer?.files.length) onFile(event.dataTransfer.files[0]);
    };
    addEventListener("drop", onDrop, true);
    return () => removeEventListener("drop", onDrop, true);
  }, []);
}

function Counts({ placed, colours }: { placed: PlacedRows; colours?: number[] }): JSX.Element {
  const { labels, names, outliers, notes } = placed;
  const sizes = names.map(() => 0);
  for (const label of labels) sizes[label]++;
  const listed = outliers.slice(0, MAX_LISTED_OUTLIERS).map((row) => formatInteger(row + 1));
  return (
    <>
      <ul aria-label="New rows in each cluster">
        {names.map((name, cluster) => (
          <li key={cluster}>
            {colours && <Marker cluster={colours[cluster]} />} <span class="hint">{cluster}</span>{" "}
            <span>{name}</span>
            <span class="hint">
              {formatInteger(sizes[cluster])} ({formatShare(sizes[cluster] / labels.length)})
            </span>
          </li>
        ))}
      </ul>
      {outliers.length > 0 && (
        <p class="hint">
          Unlike any old row: {outliers.length > 1 ? "rows" : "row"} {listed.join(", ")}
          {outliers.length > listed.length && ` and ${formatInteger(outliers.length - listed.length)} more`}.
        </p>
      )}
      <Notes notes={notes} />
    </>
  );
}

function Placing({ target }: { target: Target }): JSX.Element {
  const outcome = "outcome" in target ? target.outcome : undefined;
  const table = "outcome" in target ? target.outcome.run.typedNames : target;
  const file = lastFile.value?.table === table ? lastFile.value.file : undefined;
  const picker = useRef<HTMLInputElement>(null);
  const choose = (chosen: RowsFile): void => {
    lastFile.value = { table, file: chosen };
  };
  const chooseFile = (bytes: File): void => choose({ name: bytes.name, bytes });
  useDrops(chooseFile);
  const { answer } = useLatest(async () => {
    const failed = (error: unknown): Awaited<ReturnType<typeof place>> => ({
      sheets: [],
      failure: errorText(error),
    });
    return file && { file, ...(await place(target, file).catch(failed)) };
  }, [file]);
  const reply = answer?.file === file ? answer : undefined;
  const placed = reply?.placed;
  const save = (): void => {
    if (!file || !placed) return;
    download(
      `${withoutExtension(file.name)}-placed.csv`,
      new Blob([placed.csv as Uint8Array<ArrayBuffer>], { type: "text/csv" }),
    );
  };
  const subject = "outcome" in target ? tableName(target.outcome.run) : target.name;
  const findings = (
    <div class="findings">
      {!file && (
        <p>
          Open or drop a table with the columns of {subject}, in any order. Each of its rows joins one of the
          clusters, which stay as they are.
        </p>
      )}
      {!file && "columns" in target && <p class="hint">The columns: {target.columns.join(", ")}</p>}
      {file && !reply && (
        <label>
          Placing the rows of {file.name}… <progress />
        </label>
      )}
      {reply?.failure && (
        <p role="alert">
          The rows of {reply.file.name} cannot be placed. {asSentence(reply.failure)}
        </p>
      )}
      {placed && (
        <p role="status">
          <strong>{count(placed.labels.length, "row")}</strong> of {file?.name}, in the clusters of {subject}
        </p>
      )}
      {file && reply && reply.sheets.length > 1 && (
        <Select
          label="Sheet of new rows"
          class="inline"
          defaultLabel={reply.sheet ? undefined : "Choose one"}
          options={Object.fromEntries(reply.sheets.map((sheet) => [sheet, sheet]))}
          value={reply.sheet}
          onChange={(sheet) => choose({ ...file, sheet })}
        />
      )}
      {placed && <Counts placed={placed} colours={outcome?.colourIndices} />}
      <div class="buttons">
        {placed && (
          <button type="button" class="primary" onClick={save}>
            Download their labels
          </button>
        )}
        <button
          key="open"
          type="button"
          class={placed ? "" : "primary"}
          onClick={() => picker.current?.click()}
        >
          {file ? "Open other rows…" : "Open the new rows…"}
        </button>
        <input
          ref={picker}
          type="file"
          hidden
          onChange={({ currentTarget }) => {
            if (currentTarget.files?.[0]) chooseFile(currentTarget.files[0]);
            currentTarget.value = "";
          }}
        />
      </div>
    </div>
  );
  const plot = outcome && placed && reply?.axes && (
    <PlacedPlot outcome={outcome} axes={reply.axes} placed={placed} />
  );
  return (
    <div class={plot ? "beside-plot" : ""}>
      {plot && <div class="column">{plot}</div>}
      {findings}
    </div>
  );
}

function show(target: Target): void {
  const outcome = "outcome" in target ? target.outcome : undefined;
  showDialog(
    (close) => (
      <Dialog title="Place new rows" onClose={close}>
        {outcome && !hasModel(outcome.run) ? <p>{NO_MODEL}</p> : <Placing target={target} />}
      </Dialog>
    ),
    outcome,
  );
}

/** Opens the dialog for the visitor's run, once that has finished. */
export async function placeInShownRun(): Promise<void> {
  const snapshot = await finishRun();
  if (snapshot) show({ outcome: snapshot.outcome });
}

/** Opens the dialog for a model's file. Throws if the file is not a model that this page can read. */
export async function placeInModel(name: string, model: Blob): Promise<void> {
  const columns = await inNewWorker((solver) => solver.columnsOfModel(model));
  show({ name, model, columns });
}
