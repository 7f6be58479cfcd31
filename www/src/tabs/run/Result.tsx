// The card with the verdict, the scores beside those of plain spectral clustering, the choices and the notes.

import type { JSX } from "preact";
import type { Scores } from "varsmooth";
import { Card } from "../../controls/Card";
import { solvedOf } from "../../corrections/correctionSets";
import { formatScore } from "../../format";
import { METHODS } from "../../job/settings";
import type { Run, Snapshot } from "../../state/run";
import { latestOutcomeOf } from "../../state/run";
import { findingOf } from "../../state/stability";
import { Choices } from "../../views/Choices";
import { UseColumnsButton, UseSetAsideButton } from "../../views/columns/UseColumnsButton";
import { Notes } from "../../views/Notes";
import { Modularity } from "../../views/network/Modularity";
import { StabilityStatus } from "../../views/StabilityStatus";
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

/** The categorical columns that the reader has left out by its own guess. They only describe the clusters. */
function unusedCategories({ data, preview, job }: Run): number[] {
  const isGuessed = (column: number): boolean => !job.read.roles?.some((one) => one.column === column);
  if (data.input !== "points") return [];
  return preview.columns.flatMap(({ name, role }, column) =>
    role === "ignored" && isGuessed(column) && data.categories.includes(name) ? [column] : [],
  );
}

export function Result({ snapshot }: { snapshot: Snapshot }): JSX.Element {
  const { run, frame } = snapshot;
  const outcome = latestOutcomeOf(snapshot);
  const report = outcome && solvedOf(outcome).report;
  // The control for k already shows the suggested values.
  const notes = report?.notes.filter(({ code }) => code !== "suggestedK") ?? [];
  const { method } = run.setup;
  const lines: [string, Scores?][] = [[METHODS.sc, report?.plain.scores]];
  // The penalty has no score until it has come on.
  const isPenaltyOn = snapshot.trace[frame.n].phase !== "graph";
  if (method !== "sc") lines.push([METHODS[method], isPenaltyOn ? frame.scores : undefined]);
  return (
    <Card name="result" title="The result">
      <Verdict of={findingOf(run)} />
      <Modularity of={report} />
      {frame.scores && <AgreementTable lines={lines} />}
      <StabilityStatus run={run} />
      <Choices setup={run.setup} />
      <UseSetAsideButton run={run} />
      <UseColumnsButton run={run} columns={unusedCategories(run)} noun="categorical column" ending="too" />
      <Notes notes={[...notes, ...run.data.notes]} />
    </Card>
  );
}
