// The verdict, the sparse result beside the plain one, and all that the reader and the solver have to say.
import type { JSX } from "preact";
import type { Scores } from "varsmooth";
import { Card } from "../../controls/Card";
import { count, score } from "../../format";
import { withRole } from "../../job/job";
import { METHODS } from "../../job/settings";
import { request } from "../../state/session";
import { job, outcome, type Run, type Snapshot } from "../../state/signals";
import { Choices } from "../../views/Choices";
import { Verdict } from "../../views/Verdict";

const ARI = "Adjusted Rand index: 0 is chance, 1 is a perfect match. The solver never sees the classes.";
const NMI = "Normalised mutual information, from 0 to 1. The solver never sees the classes.";

export function Notes({ notes }: { notes: string[] }): JSX.Element | null {
  if (!notes.length) return null;
  return (
    <ul class="notes" aria-label="Notes">
      {[...new Set(notes)].map((note) => (
        <li key={note}>{note}</li>
      ))}
    </ul>
  );
}

function Agreement({ lines }: { lines: [name: string, scores?: Scores][] }): JSX.Element {
  return (
    <table>
      <thead>
        <tr>
          <th scope="col">Against the true classes</th>
          <th scope="col" title={ARI}>
            ARI
          </th>
          <th scope="col" title={NMI}>
            NMI
          </th>
        </tr>
      </thead>
      <tbody>
        {lines.map(([name, scores]) => (
          <tr key={name}>
            <th scope="row">{name}</th>
            <td>{score(scores?.ari)}</td>
            <td>{score(scores?.nmi)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** Brings in the categories that only describe the clusters. */
function Categories({ run: { data, preview, job: ran } }: { run: Run }): JSX.Element | null {
  const isGuessed = (column: number): boolean => !ran.read.roles?.some((one) => one.column === column);
  const columns = preview.columns.flatMap(({ name, role }, column) =>
    role === "ignored" && isGuessed(column) && data.categories.includes(name) ? [column] : [],
  );
  if (!columns.length) return null;
  const names = columns.map((column) => preview.columns[column].name);
  return (
    <button
      type="button"
      class="chip categories"
      disabled={job.value.source !== ran.source}
      onClick={() => request(withRole(job.value, columns, "feature"))}
    >
      <span>
        Cluster on {names.length > 2 ? `${count(names.length, "column")} of categories` : names.join(" and ")}{" "}
        too
      </span>
    </button>
  );
}

export function Result({ snapshot: { run, frame } }: { snapshot: Snapshot }): JSX.Element {
  const report = outcome.value?.report;
  // The control for k gives the suggestions already.
  const warnings = report?.warnings.filter((note) => !note.startsWith("No k was given")) ?? [];
  const { method } = run.setup;
  const lines: [string, Scores?][] = [[METHODS.sc, report?.plain.scores]];
  if (method !== "sc") lines.push([METHODS[method], frame.scores]);
  return (
    <Card name="result" title="The result">
      <Verdict of={run.setup} />
      {frame.scores && <Agreement lines={lines} />}
      <Choices of={run.setup} />
      <Categories run={run} />
      <Notes notes={[...warnings, ...run.data.warnings]} />
    </Card>
  );
}
