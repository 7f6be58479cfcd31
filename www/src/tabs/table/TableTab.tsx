// The tab that previews the table, with the controls for how it is read.

import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import type { ReadOptions, Role } from "varsmooth";
import { Card } from "../../controls/Card";
import { Field, Options, Select, Switch, TextField } from "../../controls/fields";
import { count, formatInteger } from "../../format";
import {
  DEFAULT_MISSING,
  fileName,
  type Job,
  withDialect,
  withGaps,
  withInput,
  withRole,
} from "../../job/job";
import { SETTINGS, type Settings } from "../../job/settings";
import { withSheet } from "../../state/lastJobs";
import { requestJob } from "../../state/session";
import { errorMessage, refusedTable, requestedJob, shownRun } from "../../state/signals";
import { ReadSuggestions } from "../../views/columns/ReadSuggestions";
import { SET_ASIDE_REASON } from "../../views/columns/roles";
import { UseSetAsideButton } from "../../views/columns/UseColumnsButton";
import { Notes } from "../../views/Notes";
import type { Preview } from "../../worker/protocol";

const COLUMNS_PER_PAGE = 40;
const ROLES: Record<Role, string> = { feature: "Feature", label: "Label", id: "Id", ignored: "Ignored" };
const SEPARATORS = { comma: "Comma", semicolon: "Semicolon", tab: "Tab", pipe: "Pipe", spaces: "Spaces" };
const DECIMALS = { point: "Point", comma: "Comma" };
const ENCODINGS = [
  "UTF-8",
  "UTF-16LE",
  "UTF-16BE",
  "ISO-8859-2",
  "ISO-8859-15",
  "macintosh",
  "KOI8-R",
  "Shift_JIS",
  "GBK",
  "Big5",
  "EUC-KR",
].concat([1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257].map((page) => `windows-${page}`));

interface Props {
  job: Job;
  preview?: Preview;
}

const asOptions = (names: string[]): Record<string, string> =>
  Object.fromEntries(names.map((name) => [name, name]));

function ReadControls({ job, preview }: Props): JSX.Element {
  const { read, settings } = job;
  const reread = (part: ReadOptions): void =>
    requestJob("sheet" in part ? withSheet(job, part.sheet) : withDialect(job, part, preview?.dialect));
  const sheets = refusedTable.value?.sheets ?? preview?.sheets ?? [];
  const choice = (
    name: "encoding" | "separator" | "decimal" | "sheet",
    label: string,
    options: Record<string, string>,
  ): JSX.Element => {
    const found = read[name] === undefined && preview?.dialect[name];
    return (
      <Select
        label={label}
        defaultLabel={found ? `Auto: ${found}` : "Auto"}
        options={options}
        value={read[name]}
        onChange={(value) => reread({ [name]: value || undefined })}
      />
    );
  };
  return (
    <div class="reading">
      {choice("encoding", "Encoding", asOptions(ENCODINGS))}
      {choice("separator", "Separator", SEPARATORS)}
      {choice("decimal", "Decimal mark", DECIMALS)}
      <Field label="Header line (0: none)">
        {(ties) => (
          <TextField
            {...ties}
            integer
            placeholder={preview ? `Auto: ${preview.dialect.header ?? 0}` : "Auto"}
            text={String(read.header ?? "")}
            onEnter={(text) => reread({ header: text ? Number(text) : undefined })}
          />
        )}
      </Field>
      {Boolean(sheets.length || read.sheet) && choice("sheet", "Sheet", asOptions(sheets))}
      <Select
        label="Rows with gaps"
        options={{ similar: "Fill from similar rows", median: "Fill with the median", drop: "Leave out" }}
        value={read.missing ?? DEFAULT_MISSING}
        onChange={(missing) =>
          requestJob({ ...job, read: { ...read, missing: missing as ReadOptions["missing"] } })
        }
      />
      <Select
        label="The table holds"
        defaultLabel={preview ? `Auto: ${SETTINGS.input[preview.holds].toLowerCase()}` : "Auto"}
        options={SETTINGS.input}
        value={settings.input}
        onChange={(input) => requestJob(withInput(job, (input || undefined) as Settings["input"]))}
      />
      <Field label="Also read as gaps">
        {(ties) => (
          <TextField
            {...ties}
            placeholder="such as 99, -9"
            text={read.naValues?.join(", ") ?? ""}
            onEnter={(text) =>
              requestJob(
                withGaps(
                  job,
                  text.split(",").flatMap((value) => value.trim() || []),
                ),
              )
            }
          />
        )}
      </Field>
      <Switch
        label="Samples are in columns"
        on={read.transpose === true}
        onChange={(on) => reread({ transpose: on || undefined })}
      />
    </div>
  );
}

/** `setAside` has the positions of the columns that were read as features, but that the run did not use. */
function PreviewTable({
  job,
  preview: { columns, cells, rows },
  setAside,
}: Required<Props> & { setAside: number[] }): JSX.Element {
  const page = useSignal(0);
  const first = page.value * COLUMNS_PER_PAGE < columns.length ? page.value * COLUMNS_PER_PAGE : 0;
  const visible = columns
    .slice(first, first + COLUMNS_PER_PAGE)
    .map((column, index) => ({ ...column, position: first + index }))
    .map((column) =>
      setAside.includes(column.position) ? { ...column, role: "aside", reason: SET_ASIDE_REASON } : column,
    );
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
      title={`The first ${cells.length} of ${count(rows, "row")}, ${count(columns.length, "column")}`}
      tools={pager}
    >
      <table>
        <thead>
          <tr>
            {visible.map(({ position, name, role, reason, missing }) => (
              <th scope="col" key={position} class={role}>
                <span class="name" title={name}>
                  {name}
                </span>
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
                <span class="hint">
                  {reason}
                  {missing > 0 && `; ${formatInteger(missing)} missing`}
                </span>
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
    </Card>
  );
}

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
        {preview && <ReadSuggestions job={job} inspection={preview} />}
        {inUse && <UseSetAsideButton run={inUse} />}
        <Notes notes={(refusedTable.value ? preview : current?.data)?.notes ?? []} />
      </Card>
      {preview && <PreviewTable job={job} preview={preview} setAside={inUse?.data.setAside ?? []} />}
    </>
  );
}
