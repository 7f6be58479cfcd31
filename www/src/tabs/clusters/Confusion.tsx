// How the clusters meet the values of a column: the true classes, or any other that the visitor picks.
import { signal } from "@preact/signals";
import { max } from "d3-array";
import type { JSX } from "preact";
import type { Report } from "varsmooth";
import { Card } from "../../controls/Card";
import { Options } from "../../controls/fields";
import { Marker } from "../../controls/Icon";
import { score, whole } from "../../format";
import { type Source, withRole } from "../../job/job";
import { namesOf } from "../../state/clusterNames";
import { request } from "../../state/session";
import { job, type Outcome } from "../../state/signals";
import { isTruth } from "../../views/columns/roles";
import { useAbout } from "./useOutcomeAnswer";

const MOST_CLASSES = 60;
/** A longer list of columns would be of no use in a menu. */
const MOST_CHOICES = 500;

/** By name, which outlasts a change of k or of the roles. An empty one is no column. */
const picked = signal<{ source: Source; name: string }>();

function inWords(ari: number): string {
  if (ari < 0.05) return "little or no agreement";
  if (ari < 0.3) return "weak agreement";
  if (ari < 0.65) return "moderate agreement";
  return ari < 1 ? "strong agreement" : "the same groups";
}

function Counts({ of, confusion }: { of: Outcome; confusion: Report["confusion"] }): JSX.Element {
  if (!confusion) return <p class="hint">It has no values, or too many to list.</p>;
  const { classes, counts } = confusion;
  const most = max(counts, (row) => max(row)) ?? 1;
  const listed = classes.slice(0, MOST_CLASSES);
  const names = namesOf(of);
  return (
    <>
      <table>
        <thead>
          <tr>
            <th scope="col">Cluster</th>
            {listed.map((name) => (
              <th scope="col" key={name} title={name}>
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {of.colours.map((colour, cluster) => (
            <tr key={cluster}>
              <th scope="row" title={names[colour]}>
                <Marker cluster={colour} /> {cluster} {names[colour]}
              </th>
              {listed.map((name, index) => (
                <td key={name} style={{ "--share": counts[cluster][index] / most }}>
                  {whole(counts[cluster][index])}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {classes.length > listed.length && (
        <p class="hint">
          The first {MOST_CLASSES} of {whole(classes.length)} values.
        </p>
      )}
    </>
  );
}

export function Against({ of }: { of: Outcome }): JSX.Element | null {
  const { source } = of.run.job;
  const { input } = of.run.data;
  const { columns } = of.run.preview;
  const label = columns.find(({ role }) => role === "label");
  const wanted = picked.value?.source === source ? picked.value.name : label?.name;
  const column = columns.findIndex(({ name }) => name === wanted);
  const isScored = column >= 0 && isTruth(columns[column]);
  const isOther = column >= 0 && !isScored && input !== "edges";
  const answer = useAbout(of, isOther ? column : undefined, (engine, index) => engine.compare(index));
  // The columns of a list of edges say nothing of its nodes.
  if (input === "edges") return null;
  const found = isScored ? { of, key: column, value: of.report } : answer;
  const ari = found?.value.scores?.ari;
  // Columns that were not clustered on are the likely choices.
  const choices = columns
    .toSorted((a, b) => Number(a.role === "feature") - Number(b.role === "feature"))
    .slice(0, MOST_CHOICES)
    .map((one): [string, string] => [one.name, isTruth(one) ? `${one.name} (true classes)` : one.name]);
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
  const foot = found && ari !== undefined && (
    <p class="hint agreement">
      <span title="Adjusted Rand index: 0 is chance, 1 is a perfect match">
        ARI {score(ari)}: {inWords(ari)}.{columns[found.key].role === "feature" && " It was clustered on."}
      </span>
      {!isScored && (
        <button type="button" class="link" onClick={() => request(withRole(job.value, [column], "label"))}>
          Take as the true classes
        </button>
      )}
    </p>
  );
  return (
    <Card name="confusion" title="Against a column" tools={picker} foot={foot}>
      {found && <Counts of={found.of} confusion={found.value.confusion} />}
    </Card>
  );
}
