// The content of the report.

import { max } from "d3-array";
import type { ComponentChildren, JSX } from "preact";
import type { HeatMap } from "varsmooth";
import { Marker } from "../controls/Icon";
import { doneSteps } from "../corrections/corrections";
import { describeOrigin, describeStep, stabilityOf } from "../corrections/describe";
import { count, formatInteger, formatNumber, formatScore } from "../format";
import { METHODS, usesBeta, usesSmoothing } from "../job/settings";
import type { Outcome } from "../state/run";
import { tableName } from "../state/run";
import type { Stability } from "../state/stabilityCheck";
import { describeChoices } from "../views/Choices";
import { describeInput } from "../views/columns/describeInput";
import { explainedColumns } from "../views/columns/roles";
import { asSentence, splitNotes } from "../views/Notes";
import { isDrawnAsNetwork } from "../views/network/isDrawn";
import { MODULARITY_MEANING } from "../views/network/Modularity";
import { formatShare } from "../views/profile/amounts";
import { HeatKey, PrintedHeatTables } from "../views/profile/HeatTable";
import { StabilityBadge, StabilityWarning } from "../views/profile/StabilityBadge";
import { stabilityScale, summariseStability } from "../views/profile/stabilityText";
import { Traits, typicalTitle } from "../views/profile/Traits";
import { Verdict } from "../views/Verdict";
import { wordsFor } from "../views/words";

/** These limits keep a usual report to one printed page. */
const [MAX_FEATURES, MAX_CLUSTERS_WITH_VALUES, MAX_COLUMNS, MAX_TYPICAL, MAX_OUTLIERS] = [10, 6, 40, 3, 10];

interface Props {
  outcome: Outcome;
  heat: HeatMap;
  plot: { description: string; caption: string };
  command: string;
  /** Absent if the check of stability was stopped or never started. */
  stability?: Stability | null;
  pointName(point: number): string;
}

function joinNames(names: string[], most = MAX_COLUMNS): string {
  const rest = names.length - most;
  return names.slice(0, most).join(", ") + (rest > 0 ? ` and ${formatInteger(rest)} more` : "");
}

/** The features to show, in their original order: each cluster's strongest one, and then the strongest overall. */
function strongestFeatures({ features, effects }: HeatMap): number[] {
  const strength = (feature: number): number => max(effects, (row) => Math.abs(row[feature])) ?? 0;
  const all = [...features.keys()].sort((a, b) => strength(b) - strength(a));
  const own = effects.flatMap((row) =>
    all.toSorted((a, b) => Math.abs(row[b]) - Math.abs(row[a])).slice(0, 1),
  );
  return [...new Set([...own, ...all])].slice(0, MAX_FEATURES).sort((a, b) => a - b);
}

/** The rows of the table that lists the columns, the settings and the notes. */
function methodRows({
  outcome: { run, report, remark, corrected },
  stability,
  pointName,
}: Props): [string, ComponentChildren][] {
  const columns = explainedColumns(run);
  const { input } = run.data;
  const { cluster } = wordsFor(run.data);
  const { seed = 0 } = run.job.settings;
  const { method, beta, alpha, start, scores, pairs } = report;
  const used = columns.filter(({ role }) => role === "feature").map(({ name }) => name);
  const others = Map.groupBy(
    columns.filter(({ role }) => role !== "feature"),
    ({ explanation }) => explanation,
  );
  const left = [...others].map(([reason, some]) => `${joinNames(some.map(({ name }) => name))} (${reason})`);
  const settings = [
    ...describeChoices(corrected?.solved.report ?? report).map(({ value }) => value),
    method === "sc" ? "no penalty" : `${METHODS[method]} penalty${pairs === "sampled" ? ", sampled" : ""}`,
    usesBeta(method) && `β = ${formatNumber(beta)}`,
    usesSmoothing(method) && `α = ${formatNumber(alpha)}`,
    `${start} start`,
    `seed ${seed}`,
  ];
  // A note that is only about columns that were left out would repeat the "Left out" row.
  const unused = new Set(
    [...others.values()].flatMap((some) => some.slice(0, MAX_COLUMNS)).map(({ name }) => name),
  );
  const tableNotes = run.data.notes.filter(
    (note) => !note.columns.length || note.columns.some((name) => !unused.has(name)),
  );
  // The rows "Left out" and "Outliers" say what these two notes say.
  const runNotes = report.notes.filter(({ code }) => code !== "unrelatedColumns" && code !== "outliers");
  const { urgent, routine } = splitNotes([...runNotes, ...tableNotes]);
  const notes = [remark ?? [], urgent].flat().map(asSentence).join(" ");
  const { outliers } = report;
  const lines = {
    "Changed by hand": corrected && (
      <>
        <ol class="changes">
          {doneSteps(corrected.corrections).map((step, index) => (
            <li key={index}>{describeStep(step, run.data)}.</li>
          ))}
        </ol>
        The verdict, the settings, the stability and the command describe the run before these changes.
      </>
    ),
    Used: input === "points" ? joinNames(used) : describeInput(run),
    Modularity: report.modularity !== undefined && `${formatScore(report.modularity)}. ${MODULARITY_MEANING}`,
    "Left out": input === "points" ? left.join("; ") : "",
    Settings: settings.filter(Boolean).join(", "),
    "True classes": scores
      ? `ARI ${formatScore(scores.ari)}, where 0 is chance and 1 is a perfect match`
      : "",
    Stability: stability
      ? `${summariseStability(stability.stabilities, cluster)} ${stabilityScale(cluster)}`
      : "Not checked",
    Outliers:
      outliers.length > 0 &&
      `${count(outliers.length, "point")} far from every cluster: ${joinNames(outliers.map(pointName), MAX_OUTLIERS)}`,
    Notes: (notes || routine.length > 0) && (
      <>
        {notes}
        {routine.length > 0 && (
          <details>
            <summary>{count(routine.length, "routine note")}</summary>
            {routine.map(asSentence).join(" ")}
          </details>
        )}
      </>
    ),
  };
  return Object.entries(lines).filter(([, text]) => text);
}

export function ReportPage(props: Props): JSX.Element {
  const { outcome, heat, plot, command, stability, pointName } = props;
  const { run, report, colourIndices } = outcome;
  const names = outcome.names.value;
  const words = wordsFor(run.data);
  const features = strongestFeatures(heat);
  return (
    <main>
      <h1>
        {count(report.clusters.length, words.cluster)} in {tableName(run)}
      </h1>
      <p class="hint">
        {count(report.rows, words.point)}, by sparse spectral clustering with varsmooth
        {outcome.corrected && ", and then corrected by hand"}
      </p>
      <Verdict of={stability ?? report} />
      <div class="figures">
        <figure class={isDrawnAsNetwork(run) ? "network" : undefined}>
          <img alt={plot.description} />
          <figcaption>{plot.caption}</figcaption>
        </figure>
        {features.length > 0 && (
          <figure>
            <PrintedHeatTables
              outcome={outcome}
              heat={heat}
              features={features}
              showsValues={colourIndices.length <= MAX_CLUSTERS_WITH_VALUES}
            />
            <figcaption>
              <HeatKey />
              {features.length < heat.total && ` ${features.length} of ${formatInteger(heat.total)} features`}
            </figcaption>
          </figure>
        )}
      </div>
      <h2>The {words.clusters}</h2>
      <div class="clusters">
        {report.clusters.map((profile, cluster) => (
          <div class="profile" key={cluster}>
            <h3>
              <Marker cluster={colourIndices[cluster]} /> <span class="number">{cluster}</span>{" "}
              {names[colourIndices[cluster]]}{" "}
              <StabilityBadge noun={words.cluster} of={stabilityOf(outcome, cluster, stability)} />
            </h3>
            {describeOrigin(outcome, cluster) && <p class="hint">{describeOrigin(outcome, cluster)}</p>}
            <StabilityWarning of={stabilityOf(outcome, cluster, stability)} />
            <Traits of={profile} run={run} />
            <p class="hint">
              {count(profile.size, words.point)}, {formatShare(profile.size / report.rows)}.{" "}
              {typicalTitle(profile)}: {profile.typical.slice(0, MAX_TYPICAL).map(pointName).join(", ")}
            </p>
          </div>
        ))}
      </div>
      <h2>How they were found</h2>
      <table class="facts">
        <tbody>
          {methodRows(props).map(([name, text]) => (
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
