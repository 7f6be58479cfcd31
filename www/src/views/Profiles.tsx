// What sets each cluster apart, and how the clusters meet the true classes.
import { max, mean } from "d3-array";
import type { JSX } from "preact";
import type { Profile } from "varsmooth";
import { Card } from "../controls/Card";
import { Marker } from "../controls/Icon";
import { count, score, short, whole } from "../format";
import type { Outcome } from "../solver/state";
import { Verdict } from "./Verdict";

const MOST_FEATURES = 3;
const MOST_SHARES = 3;
const MOST_CLASSES = 60;
/** In standard deviations. A mean that is nearer than this to the overall one is neither high nor low. */
const LEAST_EFFECT = 0.5;

const percent = (share: number): string => `${Math.round(100 * share)}%`;

function Traits({ of: { features, shares } }: { of: Profile }): JSX.Element {
  const marked = features.filter(
    ({ effect, categorical }) => !categorical && Math.abs(effect) >= LEAST_EFFECT,
  );
  if (features.length > 0 && marked.length + shares.length === 0)
    return <p class="hint">No single column sets it apart from the whole table.</p>;
  return (
    <dl>
      {marked.slice(0, MOST_FEATURES).map(({ index, name, mean, overallMean, effect }) => (
        <div key={index}>
          <dt>
            {effect > 0 ? "High" : "Low"} {name}
          </dt>
          <dd>
            {short(mean)} <span class="hint">against {short(overallMean)} overall</span>
          </dd>
        </div>
      ))}
      {shares.slice(0, MOST_SHARES).map(({ column, level, share, overallShare }) => (
        <div key={`share of ${column}`}>
          <dt>
            {column}: {level}
          </dt>
          <dd>
            {percent(share)} <span class="hint">against {percent(overallShare)} overall</span>
          </dd>
        </div>
      ))}
    </dl>
  );
}

export function Profiles({ outcome: { report, colours } }: { outcome: Outcome }): JSX.Element {
  const confidence = (cluster: number): number | undefined =>
    mean(report.confidence, (value, point) => (report.labels[point] === cluster ? value : undefined));
  return (
    <Card name="profiles" title="What sets each cluster apart">
      {report.structure !== "clear" && <Verdict of={report} />}
      {report.clusters.map((profile, cluster) => (
        <div class="profile" key={colours[cluster]}>
          <h3>
            <Marker cluster={colours[cluster]} /> Cluster {cluster}{" "}
            <span class="hint">
              {count(profile.size, "point")}, mean confidence {confidence(cluster)?.toFixed(2)}
            </span>
          </h3>
          <Traits of={profile} />
        </div>
      ))}
    </Card>
  );
}

export function Confusion({ outcome: { report, colours } }: { outcome: Outcome }): JSX.Element | null {
  if (!report.confusion) return null;
  const { classes, counts } = report.confusion;
  const most = max(counts, (row) => max(row)) ?? 1;
  const named = classes.slice(0, MOST_CLASSES);
  return (
    <Card name="confusion" title={`Against the true classes: ARI ${score(report.scores?.ari)}`}>
      <table>
        <thead>
          <tr>
            <th scope="col">Cluster</th>
            {named.map((name) => (
              <th scope="col" key={name}>
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {counts.map((row, cluster) => (
            <tr key={colours[cluster]}>
              <th scope="row">
                <Marker cluster={colours[cluster]} /> {cluster}
              </th>
              {named.map((name, index) => (
                <td key={name} style={{ "--share": row[index] / most }}>
                  {whole(row[index])}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {classes.length > named.length && (
        <p class="hint">
          The first {MOST_CLASSES} of {whole(classes.length)} classes.
        </p>
      )}
    </Card>
  );
}
