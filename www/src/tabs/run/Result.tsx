// The card with the verdict, the scores beside those of plain spectral clustering, the choices and the notes.

import type { JSX } from "preact";
import type { Scores } from "varsmooth";
import { Card } from "../../controls/Card";
import { count, formatScore } from "../../format";
import { withRole } from "../../job/job";
import { METHODS } from "../../job/settings";
import type { Run, Snapshot } from "../../state/run";
import { latestOutcomeOf } from "../../state/run";
import { requestJob } from "../../state/session";
import { requestedJob } from "../../state/signals";
import { Choices } from "../../views/Choices";
import { Notes } from "../../views/Notes";
import { Verdict } from "../../views/Verdict";

const ARI = "Adjusted Rand index: 0 is chance, 1 is a perfect match. The solver never sees the classes.";
const NMI = "Normalised mutual information, from 0 to 1. The solver never sees the classes.";

function AgreementTable({ lines }: { lines: [name: string, scores?: Scores][] }): JSX.Element {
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
            <td>{formatScore(scores?.ari)}</td>
            <td>{formatScore(scores?.nmi)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** A button that makes features of the categorical columns that so far only describe the clusters. */
function UseCategoriesButton({ run: { data, preview, job: ran } }: { run: Run }): JSX.Element | null {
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
      disabled={requestedJob.value.source !== ran.source}
      onClick={() => requestJob(withRole(requestedJob.value, columns, "feature"))}
    >
      <span>
        Cluster on {names.length > 2 ? `${count(names.length, "column")} of categories` : names.join(" and ")}{" "}
        too
      </span>
    </button>
  );
}

export function Result({ snapshot }: { snapshot: Snapshot }): JSX.Element {
  const { run, frame } = snapshot;
  const report = latestOutcomeOf(snapshot)?.report;
  // The control for k already shows the suggested values.
  const notes = report?.notes.filter(({ code }) => code !== "suggestedK") ?? [];
  const { method } = run.setup;
  const lines: [string, Scores?][] = [[METHODS.sc, report?.plain.scores]];
  if (method !== "sc") lines.push([METHODS[method], frame.scores]);
  return (
    <Card name="result" title="The result">
      <Verdict of={run.setup} />
      {frame.scores && <AgreementTable lines={lines} />}
      <Choices setup={run.setup} />
      <UseCategoriesButton run={run} />
      <Notes notes={[...notes, ...run.data.notes]} />
    </Card>
  );
}
