// The confusion matrix of the clusters against a column: the true classes, or any column that the visitor picks.

import { signal } from "@preact/signals";
import { max } from "d3-array";
import type { JSX } from "preact";
import type { Report } from "varsmooth";
import { SaveMenu } from "../../chart/save/SaveMenu";
import { Card } from "../../controls/Card";
import { Options } from "../../controls/fields";
import { Marker } from "../../controls/Icon";
import { libraryCorrections } from "../../corrections/correctedRun";
import { formatInteger, formatScore } from "../../format";
import { type Source, withRole } from "../../job/job";
import { withNodeRole } from "../../job/nodes";
import type { Outcome } from "../../state/run";
import { requestJob } from "../../state/session";
import { requestedJob } from "../../state/signals";
import { headingsOf } from "../../views/columns/headings";
import { explainedColumns, isTrueClasses } from "../../views/columns/roles";
import { capitalised, wordsFor } from "../../views/words";
import { confusionFigure } from "./savedFigures";
import { useOutcomeAnswer } from "./useOutcomeAnswer";

const MAX_CLASSES = 60;
/** A longer list of columns would be of no use in a menu. */
const MAX_MENU_COLUMNS = 500;

/** The picked column, by name so that it survives a change of k or of the roles. An empty name means no column. */
const picked = signal<{ source: Source; name: string }>();

function describeAgreement(ari: number): string {
  if (ari < 0.05) return "little or no agreement";
  if (ari < 0.3) return "weak agreement";
  if (ari < 0.65) return "moderate agreement";
  return ari < 1 ? "strong agreement" : "the same groups";
}

function Counts({ outcome, confusion }: { outcome: Outcome; confusion: Report["confusion"] }): JSX.Element {
  if (!confusion) return <p class="hint">This column has no values, or too many to list.</p>;
  const { classes, counts } = confusion;
  const maximum = max(counts, (row) => max(row)) ?? 1;
  const listed = classes.slice(0, MAX_CLASSES);
  const names = outcome.names.value;
  return (
    <>
      <table>
        <thead>
          <tr>
            <th scope="col">{capitalised(wordsFor(outcome.run.data).cluster)}</th>
            {listed.map((name) => (
              <th scope="col" key={name} title={name}>
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {outcome.colourIndices.map((colour, cluster) => (
            <tr key={cluster}>
              <th scope="row" title={names[colour]}>
                <Marker cluster={colour} /> {cluster} {names[colour]}
              </th>
              {listed.map((name, index) => (
                <td key={name} style={{ "--share": counts[cluster][index] / maximum }}>
                  {formatInteger(counts[cluster][index])}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {classes.length > listed.length && (
        <p class="hint">
          The first {MAX_CLASSES} of {formatInteger(classes.length)} values.
        </p>
      )}
    </>
  );
}

export function Confusion({ outcome }: { outcome: Outcome }): JSX.Element | null {
  const { source } = outcome.run.job;
  const { nodes } = outcome.run.data;
  // The columns of a list of edges describe edges, so its communities are compared with the columns of its nodes.
  const columns = nodes?.columns ?? explainedColumns(outcome.run);
  const label = columns.find(({ role }) => role === "label");
  const wanted = picked.value?.source === source ? picked.value.name : label?.name;
  const column = columns.findIndex(({ name }) => name === wanted);
  const isScored = column >= 0 && isTrueClasses(columns[column]);
  const isOther = column >= 0 && !isScored;
  const answer = useOutcomeAnswer(outcome, isOther ? column : undefined, (engine, index) =>
    engine.problem.compare(index, libraryCorrections(outcome)),
  );
  if (nodes?.columns.length === 1) return null;
  const found = isScored ? { outcome, key: column, value: outcome.report } : answer;
  const ari = found?.value.scores?.ari;
  // Columns that are not features come first, because they are the likely choices.
  const choices = columns
    .slice(nodes ? 1 : 0)
    .toSorted((a, b) => Number(a.role === "feature") - Number(b.role === "feature"))
    .slice(0, MAX_MENU_COLUMNS)
    .map((one): [string, string] => [
      one.name,
      headingsOf(outcome.run)(one.name) + (isTrueClasses(one) ? " (true classes)" : ""),
    ]);
  const picker = (
    <select
      aria-label="Compare with"
      value={column < 0 ? "" : wanted}
      onChange={(event) => (picked.value = { source, name: event.currentTarget.value })}
    >
      <option value="">No column</option>
      <Options of={choices} />
    </select>
  );
  const title = `Comparison with ${nodes ? "an attribute" : "a column"}`;
  const save = found?.value.confusion && (
    <SaveMenu
      title={title}
      subjects={[{ run: found.outcome.run, isCorrected: Boolean(found.outcome.corrected) }]}
      figure={() => confusionFigure(found.outcome, found.value, columns[found.key].name, MAX_CLASSES)}
    />
  );
  const footer = found && ari !== undefined && (
    <p class="hint agreement">
      <span title="Adjusted Rand index: 0 is chance, 1 is a perfect match">
        ARI {formatScore(ari)}: {describeAgreement(ari)}.
        {!nodes && columns[found.key].role === "feature" && " This column was used for clustering."}
      </span>
      {!isScored && (
        <button
          type="button"
          class="link"
          onClick={() =>
            requestJob(
              nodes
                ? withNodeRole(requestedJob.value, "label", wanted)
                : withRole(requestedJob.value, [column], "label"),
            )
          }
        >
          Use as the true classes
        </button>
      )}
    </p>
  );
  return (
    <Card name="confusion" title={title} tools={[picker, save]} footer={footer}>
      {found && <Counts outcome={found.outcome} confusion={found.value.confusion} />}
    </Card>
  );
}
