// The heat map of clusters against features. Colour shows the distance from the overall mean, and each number is a mean
// in its column's unit, or a share. Both leave out the cells that are gaps.

import { range, sum } from "d3-array";
import type { JSX } from "preact";
import type { HeatMap } from "varsmooth";
import { Marker } from "../../controls/Icon";
import { count, formatInteger } from "../../format";
import type { Outcome } from "../../state/run";
import { headingsOf } from "../columns/headings";
import { formatShare, meanFormatter } from "./amounts";
import { ColumnLevel } from "./ColumnLevel";

/** The distance from the overall mean, in standard deviations, at which the colour is strongest. */
export const FULL_EFFECT = 2;

/** `heading` gives the name to show for a column. The default is its whole name. */
export const featureName = (
  { name, column, level }: HeatMap["features"][number],
  heading = (name: string): string => name,
): string => (level === undefined ? heading(name) : `${heading(column)}: ${level}`);

/** The formatter for the means of one feature. The mean of a category is shown as a share, and a time as the library writes it. */
export function formatterFor({ features, means }: HeatMap, feature: number): (mean: number) => string {
  const { categorical, overallMean, meanTexts, overallMeanText = "" } = features[feature];
  if (meanTexts) {
    const texts = new Map(means.map((row, cluster) => [row[feature], meanTexts[cluster]]));
    return (mean) => texts.get(mean) ?? overallMeanText;
  }
  return categorical ? formatShare : meanFormatter([overallMean, ...means.map((row) => row[feature])]);
}

/** Whether a cluster has no value at all in a feature, and so no mean. */
export const hasOnlyGaps = (
  { report }: Outcome,
  { gaps }: HeatMap,
  cluster: number,
  feature: number,
): boolean => gaps[cluster][feature] === report.clusters[cluster].size;

interface Props {
  outcome: Outcome;
  heat: HeatMap;
  /** The positions in `heat` of the features to show. */
  features: number[];
  /** The numbers of the clusters to show. The default is all of them. */
  clusters?: number[];
  /** Whether there is room for the numbers. */
  showsValues: boolean;
  onPoint?(cell: [cluster: number, feature: number]): void;
}

export function HeatTable({
  outcome,
  heat,
  features,
  clusters = [...outcome.colourIndices.keys()],
  showsValues,
  onPoint,
}: Props): JSX.Element {
  const names = outcome.names.value;
  const { colourIndices, run } = outcome;
  const heading = headingsOf(run);
  const gapsIn = (feature: number): number => sum(heat.gaps, (row) => row[feature]);
  const hasGaps = features.some(gapsIn);
  const hasShares = features.some((feature) => heat.features[feature].categorical);
  return (
    <table class={`heat-table ${showsValues ? "" : "dense"}`}>
      <thead>
        <tr>
          <th scope="col">{hasShares ? "Mean or share of" : "Mean of"}</th>
          {clusters.map((cluster) => (
            <th scope="col" key={cluster} title={names[colourIndices[cluster]]}>
              <Marker cluster={colourIndices[cluster]} /> {cluster}
            </th>
          ))}
          <th scope="col">All</th>
          {hasGaps && (
            <th scope="col" title="Empty cells, which the means leave out">
              Gaps
            </th>
          )}
        </tr>
      </thead>
      <tbody>
        {features.map((feature) => {
          const format = formatterFor(heat, feature);
          const { name, column, level } = heat.features[feature];
          const effectIn = (cluster: number): number => heat.effects[cluster][feature];
          return (
            <tr key={feature}>
              <th scope="row" title={featureName(heat.features[feature])}>
                {level === undefined ? heading(name) : <ColumnLevel column={heading(column)} level={level} />}
              </th>
              {clusters.map((cluster) => (
                <td
                  key={cluster}
                  class={effectIn(cluster) > 0 ? "high" : "low"}
                  style={{ "--strength": Math.min(Math.abs(effectIn(cluster)) / FULL_EFFECT, 1).toFixed(2) }}
                  title={
                    heat.gaps[cluster][feature]
                      ? `Leaves out ${count(heat.gaps[cluster][feature], "gap")}`
                      : undefined
                  }
                  onPointerEnter={onPoint && (() => onPoint([cluster, feature]))}
                >
                  <span class={showsValues ? undefined : "visually-hidden"}>
                    {hasOnlyGaps(outcome, heat, cluster, feature)
                      ? "–"
                      : format(heat.means[cluster][feature])}
                  </span>
                </td>
              ))}
              <td class="overall">{format(heat.features[feature].overallMean)}</td>
              {hasGaps && <td class="overall">{formatInteger(gapsIn(feature))}</td>}
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}

/** The most clusters that fit across a sheet of paper. */
const MAX_PRINTED_CLUSTERS = 24;

/** Paper cannot scroll sideways, so many clusters are shared evenly among several tables. */
export function PrintedHeatTables(props: Omit<Props, "clusters" | "onPoint">): JSX.Element {
  const k = props.outcome.colourIndices.length;
  const size = Math.ceil(k / Math.ceil(k / MAX_PRINTED_CLUSTERS));
  return (
    <>
      {range(0, k, size).map((first) => (
        <HeatTable key={first} {...props} clusters={range(first, Math.min(first + size, k))} />
      ))}
    </>
  );
}

export const HeatKey = (): JSX.Element => (
  <span class="heat-key hint">
    low <span class="ramp" /> high
  </span>
);
