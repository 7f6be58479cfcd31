import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { formatInteger } from "../format";
import { tableId } from "../job/identity";
import { builtInJob, isBuiltIn, type Source } from "../job/job";
import { SAMPLES } from "../job/samples";
import { SHAPE_CONTROLS, SHAPES } from "../job/shapes";
import { storedTable } from "../keep/storedTable";
import { lazy } from "../lazy";
import { forgotten, hasKeptWork, refusedWork } from "../state/keptWork";
import { resumed } from "../state/lastJobs";
import { ownJobs } from "../state/recentTables";
import { requestJob } from "../state/session";
import { refusedTable, requestedJob, shownRun } from "../state/signals";
import { prepareForFile } from "../worker/connection";
import { open } from "./change";
import { Field, Options, Slider } from "./fields";
import { Icon } from "./Icon";

const PasteBox = lazy(() => import("./PasteBox").then((part) => part.PasteBox));
const SheetPicker = lazy(() => import("./SheetPicker").then((part) => part.SheetPicker));
const DrawingPad = lazy(() => import("./DrawingPad").then((part) => part.DrawingPad));
const StorageStatus = lazy(() => import("../keep/StorageStatus").then((part) => part.StorageStatus));

const titles = (of: Record<string, { title: string }>): [string, string][] =>
  Object.entries(of).map(([name, { title }]) => [name, title]);

function ShapeControls({ shape }: { shape: Source & { kind: "shape" } }): JSX.Element {
  const reshape = (part: Partial<typeof shape>): void =>
    requestJob({ ...requestedJob.value, source: { ...shape, ...part } }, { fromSlider: true });
  const { size, noise } = SHAPE_CONTROLS;
  const isNetwork = "gml" in SHAPES[shape.name];
  return (
    <div class="pair">
      <Slider
        label={isNetwork ? "Nodes" : "Points"}
        {...size}
        log
        step={Math.log10(size.max / size.min) / 70.001}
        value={shape.size}
        onSlide={(size) => reshape({ size })}
      >
        {formatInteger(shape.size)}
      </Slider>
      <Slider
        label={isNetwork ? "Mixing" : "Noise"}
        {...noise}
        step={0.005}
        value={shape.noise}
        onSlide={(noise) => reshape({ noise })}
      >
        {shape.noise}
      </Slider>
    </div>
  );
}

function choose(value: string): void {
  const chosen = isBuiltIn(value) ? resumed(builtInJob(value)) : ownJobs.value[Number(value)];
  if (chosen) requestJob(chosen);
}

export function DataControls(): JSX.Element {
  const { source } = requestedJob.value;
  const picker = useRef<HTMLInputElement>(null);
  const dialog = useSignal<"paste" | "draw">();
  const close = (): void => (dialog.value = undefined);
  const own = ownJobs.value.map((kept) => kept.source);
  const position = own.findIndex((other) => tableId(other) === tableId(source));
  const hasStorageStatus =
    own.length + forgotten.value.length + refusedWork.value.size > 0 ||
    storedTable.value ||
    hasKeptWork.value;
  const refused = refusedTable.value;
  const needsSheet =
    refused &&
    !refused.preview &&
    !refused.job.read.sheet &&
    refused.sheets.length > 1 &&
    refused.job.source !== shownRun.value?.job.source;
  return (
    <section class="data-controls" aria-label="Choose data">
      <Field label="Data" hint={source.kind === "sample" && SAMPLES[source.name].credit}>
        {(ties) => (
          <select
            {...ties}
            value={source.kind === "own" ? position : source.name}
            onChange={(event) => choose(event.currentTarget.value)}
          >
            {source.kind === "own" && position < 0 && <option value={-1}>{source.name}</option>}
            {own.length > 0 && (
              <optgroup label="Yours">
                <Options of={own.map(({ name }, index) => [String(index), name])} />
              </optgroup>
            )}
            <optgroup label="Measured">
              <Options of={titles(SAMPLES)} />
            </optgroup>
            <optgroup label="Generated">
              <Options of={titles(SHAPES)} />
            </optgroup>
          </select>
        )}
      </Field>
      {source.kind === "shape" && <ShapeControls shape={source} />}
      <div class="buttons">
        <button
          type="button"
          title="CSV, a workbook, JSON, Parquet, GraphML and more, or a saved run. Or drop it on the page."
          onClick={() => picker.current?.click()}
        >
          Open a file…
        </button>
        <button type="button" onClick={() => (dialog.value = "paste")}>
          Paste…
        </button>
        <button type="button" onClick={() => (dialog.value = "draw")}>
          Draw…
        </button>
      </div>
      <p class="privacy hint">
        <Icon name="lock" /> Your data never leaves this browser.
      </p>
      {hasStorageStatus && <StorageStatus />}
      <input
        ref={picker}
        type="file"
        hidden
        multiple
        onClick={prepareForFile}
        onChange={({ currentTarget }) => {
          if (currentTarget.files?.length) open(...currentTarget.files);
          currentTarget.value = "";
        }}
      />
      {needsSheet && <SheetPicker job={refused.job} sheets={refused.sheets} />}
      {dialog.value === "paste" && <PasteBox onClose={close} />}
      {dialog.value === "draw" && <DrawingPad onClose={close} />}
    </section>
  );
}
