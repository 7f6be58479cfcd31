// What the report says.
import { max } from "d3-array";
import type { JSX } from "preact";
import { Marker } from "../controls/Icon";
import { count, score, short, whole } from "../format";
import { fileName } from "../job/job";
import { METHODS, SETTINGS, smooths, usesBeta } from "../job/settings";
import { namesOf } from "../state/clusterNames";
import type { Outcome } from "../state/signals";
import { choicesInWords } from "../views/Choices";
import { why } from "../views/columns/roles";
import { percent } from "../views/profile/amounts";
import { HeatKey, HeatTable } from "../views/profile/HeatTable";
import { Traits } from "../views/profile/Traits";
import { Verdict } from "../views/Verdict";
import type { Heat } from "../worker/explaining";

/** What fits on a page. */
const [MOST_FEATURES, MOST_NUMBERED, MOST_COLUMNS, MOST_TYPICAL] = [10, 6, 40, 3];

interface Props {
  of: Outcome;
  heat: Heat;
  picture: { description: string; caption: string };
  command: string;
  pointName(point: number): string;
}

function series(names: string[]): string {
  const rest = names.length - MOST_COLUMNS;
  return names.slice(0, MOST_COLUMNS).join(", ") + (rest > 0 ? ` and ${whole(rest)} more` : "");
}

const sentence = (note: string): string => note[0].toUpperCase() + note.slice(1).replace(/\.?$/, ".");

/** Each cluster's strongest feature, and then the strongest of all, in the order that they had. */
function telling({ features, effects }: Heat): number[] {
  const strength = (feature: number): number => max(effects, (row) => Math.abs(row[feature])) ?? 0;
  const all = [...features.keys()].sort((a, b) => strength(b) - strength(a));
  const own = effects.flatMap((row) =>
    all.toSorted((a, b) => Math.abs(row[b]) - Math.abs(row[a])).slice(0, 1),
  );
  return [...new Set([...own, ...all])].slice(0, MOST_FEATURES).sort((a, b) => a - b);
}

/** The columns and the settings, as the lines of a table. */
function facts({ run, report, remark }: Outcome): [string, string][] {
  const { columns } = run.preview;
  const { input } = run.data;
  const { seed = 0 } = run.job.settings;
  const { method, beta, alpha, start, scores, pairs } = report;
  const used = columns.filter(({ role }) => role === "feature").map(({ name }) => name);
  const others = Map.groupBy(
    columns.filter(({ role }) => role !== "feature"),
    why,
  );
  const left = [...others].map(([reason, some]) => `${series(some.map(({ name }) => name))} (${reason})`);
  const settings = [
    ...choicesInWords(report).map(({ value }) => value),
    method === "sc" ? "no penalty" : `${METHODS[method]} penalty${pairs === "sampled" ? ", sampled" : ""}`,
    usesBeta(method) && `β = ${short(beta)}`,
    smooths(method) && `α = ${short(alpha)}`,
    `${start} start`,
    `seed ${seed}`,
  ];
  // A note on a column that was left out would only repeat that line.
  const unused = [...others.values()].flatMap((some) => some.slice(0, MOST_COLUMNS));
  const read = run.data.warnings.filter((note) => !unused.some(({ name }) => note.includes(`"${name}"`)));
  const lines = {
    Used: input === "points" ? series(used) : SETTINGS.input[input],
    "Left out": input === "points" ? left.join("; ") : "",
    Settings: settings.filter(Boolean).join(", "),
    "True classes": scores ? `ARI ${score(scores.ari)}, where 0 is chance and 1 is a perfect match` : "",
    Notes: [...new Set([remark ?? [], report.warnings, read].flat())].map(sentence).join(" "),
  };
  return Object.entries(lines).filter(([, text]) => text);
}

export function Sheet({ of, heat, picture, command, pointName }: Props): JSX.Element {
  const { run, report, colours } = of;
  const names = namesOf(of);
  const features = telling(heat);
  return (
    <main>
      <h1>
        {count(report.clusters.length, "cluster")} in {fileName(run.job.source)}
      </h1>
      <p class="hint">{count(report.rows, "point")}, by sparse spectral clustering with varsmooth</p>
      <Verdict of={report} />
      <div class="figures">
        <figure>
          <img alt={picture.description} />
          <figcaption>{picture.caption}</figcaption>
        </figure>
        {features.length > 0 && (
          <figure>
            <HeatTable of={of} heat={heat} features={features} numbered={colours.length <= MOST_NUMBERED} />
            <figcaption>
              <HeatKey />
              {features.length < heat.total && ` ${features.length} of ${whole(heat.total)} features`}
            </figcaption>
          </figure>
        )}
      </div>
      <h2>The clusters</h2>
      <div class="clusters">
        {report.clusters.map((profile, cluster) => (
          <div class="profile" key={cluster}>
            <h3>
              <Marker cluster={colours[cluster]} /> <span class="number">{cluster}</span>{" "}
              {names[colours[cluster]]}
            </h3>
            <Traits of={profile} />
            <p class="hint">
              {count(profile.size, "point")}, {percent(profile.size / report.rows)}. Typical:{" "}
              {profile.typical.slice(0, MOST_TYPICAL).map(pointName).join(", ")}
            </p>
          </div>
        ))}
      </div>
      <h2>How they were found</h2>
      <table class="facts">
        <tbody>
          {facts(of).map(([name, text]) => (
            <tr key={name}>
              <th scope="row">{name}</th>
              <td>{text}</td>
            </tr>
          ))}
          <tr>
            <th scope="row">To repeat it</th>
            <td>
              <code>{command}</code>
            </td>
          </tr>
        </tbody>
      </table>
    </main>
  );
}
