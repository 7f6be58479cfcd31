import type { JSX } from "preact";
import type { ReadOptions } from "varsmooth";
import { Field, Select, Switch, TextField } from "../../controls/fields";
import { DEFAULT_MISSING, type Job, withDialect, withGaps, withInput } from "../../job/job";
import { withRead } from "../../job/readings";
import { SETTINGS, type Settings } from "../../job/settings";
import { withSheet } from "../../state/lastJobs";
import { requestJob } from "../../state/session";
import { refusedTable } from "../../state/signals";
import type { Preview } from "../../worker/protocol";

const SEPARATORS = { comma: "Comma", semicolon: "Semicolon", tab: "Tab", pipe: "Pipe", spaces: "Spaces" };
const DATE_ORDERS = { dayFirst: "Has the day first", monthFirst: "Has the month first" };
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

export function ReadControls({ job, preview }: Props): JSX.Element {
  const { read, settings } = job;
  const reread = (part: ReadOptions): void =>
    requestJob("sheet" in part ? withSheet(job, part.sheet) : withDialect(job, part, preview?.dialect));
  const sheets = refusedTable.value?.sheets ?? preview?.sheets ?? [];
  const holdsPoints = (settings.input ?? preview?.holds ?? "points") === "points";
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
      {holdsPoints && (
        <Select
          label="Rows with gaps"
          options={{ similar: "Fill from similar rows", median: "Fill with the median", drop: "Leave out" }}
          value={read.missing ?? DEFAULT_MISSING}
          onChange={(missing) =>
            requestJob({ ...job, read: { ...read, missing: missing as ReadOptions["missing"] } })
          }
        />
      )}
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
      {(read.dateOrder || preview?.columns.some(({ kind }) => kind === "dates")) && (
        <Select
          label="A date such as 01/02/2024"
          defaultLabel="Auto"
          options={DATE_ORDERS}
          value={read.dateOrder ?? undefined}
          onChange={(order) =>
            requestJob(withRead(job, { dateOrder: (order || undefined) as ReadOptions["dateOrder"] }))
          }
        />
      )}
      {holdsPoints && (
        <Switch
          label="Compare the shapes of series"
          on={read.shapes === true}
          onChange={(on) => requestJob(withRead(job, { shapes: on || undefined }))}
        />
      )}
      <Switch
        label="Samples are in columns"
        on={read.transpose === true}
        onChange={(on) => reread({ transpose: on || undefined })}
      />
    </div>
  );
}
