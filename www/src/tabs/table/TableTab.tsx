// The table as it was read, with the controls to read it otherwise.
import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import type { ReadOptions, Role } from "varsmooth";
import { Card } from "../../controls/Card";
import { Entry, Field, Options, Select, Switch } from "../../controls/fields";
import { count, whole } from "../../format";
import { fileName, type Job, withGaps, withInput, withRole } from "../../job/job";
import { SETTINGS, type Settings } from "../../job/settings";
import { request } from "../../state/session";
import { job, message, refused, run } from "../../state/signals";
import { Offers } from "../../views/columns/ReadSuggestions";
import type { Preview } from "../../worker/engine";
import { Notes } from "../run/Result";

const COLUMNS_A_PAGE = 40;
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
  of: Job;
  preview?: Preview;
}

const same = (names: string[]): Record<string, string> =>
  Object.fromEntries(names.map((name) => [name, name]));

function Reading({ of, preview }: Props): JSX.Element {
  const { read, settings } = of;
  // Roles go by a column's position, which any of these options may change.
  const reread = (part: ReadOptions): void =>
    request({ ...of, read: { ...read, roles: undefined, ...part } });
  const choice = (
    name: "encoding" | "separator" | "decimal" | "sheet",
    label: string,
    options: Record<string, string>,
  ): JSX.Element => {
    const found = read[name] === undefined && preview?.dialect[name];
    return (
      <Select
        label={label}
        absent={found ? `Auto: ${found}` : "Auto"}
        options={options}
        value={read[name]}
        onChange={(value) => reread({ [name]: value || undefined })}
      />
    );
  };
  return (
    <div class="reading">
      {choice("encoding", "Encoding", same(ENCODINGS))}
      {choice("separator", "Separator", SEPARATORS)}
      {choice("decimal", "Decimal mark", DECIMALS)}
      <Field label="Header line (0: none)">
        {(ties) => (
          <Entry
            {...ties}
            whole
            placeholder={preview ? `Auto: ${preview.dialect.header ?? 0}` : "Auto"}
            text={String(read.header ?? "")}
            onEnter={(text) => reread({ header: text ? Number(text) : undefined })}
          />
        )}
      </Field>
      {Boolean(preview?.sheets.length || read.sheet) && choice("sheet", "Sheet", same(preview?.sheets ?? []))}
      <Select
        label="Rows with gaps"
        options={{ median: "Fill with the median", drop: "Leave out" }}
        value={read.missing ?? "median"}
        onChange={(missing) =>
          request({ ...of, read: { ...read, missing: missing as ReadOptions["missing"] } })
        }
      />
      <Select
        label="The table holds"
        absent={preview ? `Auto: ${SETTINGS.input[preview.holds].toLowerCase()}` : "Auto"}
        options={SETTINGS.input}
        value={settings.input}
        onChange={(input) => request(withInput(of, (input || undefined) as Settings["input"]))}
      />
      <Field label="Also gaps">
        {(ties) => (
          <Entry
            {...ties}
            placeholder="such as 99, -9"
            text={read.naValues?.join(", ") ?? ""}
            onEnter={(text) =>
              request(
                withGaps(
                  of,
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

function Cells({ of, preview: { columns, cells, rows } }: Required<Props>): JSX.Element {
  const page = useSignal(0);
  const first = page.value * COLUMNS_A_PAGE < columns.length ? page.value * COLUMNS_A_PAGE : 0;
  const visible = columns
    .slice(first, first + COLUMNS_A_PAGE)
    .map((column, index) => ({ ...column, position: first + index }));
  const turn = (label: string, to: number): JSX.Element => (
    <button
      type="button"
      class="quiet"
      disabled={to < 0 || to >= columns.length}
      onClick={() => (page.value = to / COLUMNS_A_PAGE)}
    >
      {label}
    </button>
  );
  const pager = columns.length > COLUMNS_A_PAGE && (
    <>
      {turn("Earlier columns", first - COLUMNS_A_PAGE)}
      {turn("Later columns", first + COLUMNS_A_PAGE)}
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
                  onChange={(event) => request(withRole(of, [position], event.currentTarget.value as Role))}
                >
                  <Options of={ROLES} />
                </select>
                <span class="hint">
                  {reason}
                  {missing > 0 && `; ${whole(missing)} missing`}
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

export function TableView(): JSX.Element {
  const of = refused.value?.job ?? job.value;
  const current = run.value?.job.source === of.source ? run.value : undefined;
  const preview = refused.value ? refused.value.preview : current?.preview;
  const discard = refused.value && run.value && (
    <button type="button" class="quiet" onClick={() => (refused.value = message.value = undefined)}>
      Back to the table in use
    </button>
  );
  return (
    <>
      <Card
        name="reader"
        title={`How ${fileName(of.source)} is read${refused.value ? " (not in use)" : ""}`}
        tools={discard}
      >
        <Reading of={of} preview={preview} />
        {preview && <Offers of={of} found={preview} />}
        <Notes notes={(refused.value ? preview : current?.data)?.warnings ?? []} />
      </Card>
      {preview && <Cells of={of} preview={preview} />}
    </>
  );
}
