// The sparse result beside the plain one, and all that the reader and the solver have to say.
import type { JSX } from "preact";
import type { Scores } from "varsmooth";
import { Card } from "../controls/Card";
import { score } from "../format";
import { METHODS } from "../job/settings";
import { outcome, type Snapshot } from "../solver/state";

const QUALITY =
  "The share of a cluster's edge weight that stays inside it. It needs no labels; 1 is the most.";
const ARI = "Adjusted Rand index against the true classes: 0 is chance, 1 is a perfect match.";
const NMI = "Normalised mutual information with the true classes, from 0 to 1.";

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

export function Result({ snapshot: { run, frame, trace } }: { snapshot: Snapshot }): JSX.Element {
  const report = outcome.value?.report;
  const final = outcome.value?.run === run && frame.n === trace.length - 1;
  const { method } = run.setup;
  const lines: { name: string; quality?: number; scores?: Scores }[] = [
    { name: METHODS.sc, quality: report?.plain.quality, scores: report?.plain.scores },
  ];
  if (method !== "sc")
    lines.push({ name: METHODS[method], quality: final ? report?.quality : undefined, scores: frame.scores });
  return (
    <Card name="result" title="The result">
      <table>
        <thead>
          <tr>
            <th scope="col">Method</th>
            <th scope="col" title={QUALITY}>
              Separation
            </th>
            {frame.scores && (
              <th scope="col" title={ARI}>
                ARI
              </th>
            )}
            {frame.scores && (
              <th scope="col" title={NMI}>
                NMI
              </th>
            )}
          </tr>
        </thead>
        <tbody>
          {lines.map(({ name, quality, scores }) => (
            <tr key={name}>
              <th scope="row">{name}</th>
              <td>{score(quality)}</td>
              {frame.scores && <td>{score(scores?.ari)}</td>}
              {frame.scores && <td>{score(scores?.nmi)}</td>}
            </tr>
          ))}
        </tbody>
      </table>
      <p class="hint">
        {frame.scores
          ? "ARI and NMI compare with the true classes, which the solver never sees."
          : "Separation needs no labels; higher is better."}
      </p>
      <Notes notes={[...(report?.warnings ?? []), ...run.data.warnings]} />
    </Card>
  );
}
