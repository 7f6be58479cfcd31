// The heat map of clusters against features. Colour shows the distance from the overall mean, and each number is a mean
// in its column's unit.

import type { JSX } from "preact";
import type { HeatMap } from "varsmooth";
import { Marker } from "../../controls/Icon";
import type { Outcome } from "../../state/run";
import { formatShare, meanFormatter } from "./amounts";

/** The distance from the overall mean, in standard deviations, at which the colour is strongest. */
const FULL_EFFECT = 2;

export const featureName = ({ name, categorical }: HeatMap["features"][number]): string =>
  categorical ? name.replace("=", ": ") : name;

/** The formatter for the means of one feature. The mean of a category is shown as a share. */
export function formatterFor({ features, means }: HeatMap, feature: number): (mean: number) => string {
  const { categorical, overallMean } = features[feature];
  return categorical ? formatShare : meanFormatter([overallMean, ...means.map((row) => row[feature])]);
}

interface Props {
  outcome: Outcome;
  heat: HeatMap;
  /** The positions in `heat` of the features to show. */
  features: number[];
  /** Whether there is room for the numbers. */
  showsValues: boolean;
  onPoint?(cell: [cluster: number, feature: number]): void;
}

export function HeatTable({ outcome, heat, features, showsValues, onPoint }: Props): JSX.Element {
  const names = outcome.names.value;
  return (
    <table class={`heat-table ${showsValues ? "" : "dense"}`}>
      <thead>
        <tr>
          <th scope="col">Mean of</th>
          {outcome.colourIndices.map((colour, cluster) => (
            <th scope="col" key={cluster} title={names[colour]}>
              <Marker cluster={colour} /> {cluster}
            </th>
          ))}
          <th scope="col">All</th>
        </tr>
      </thead>
      <tbody>
        {features.map((feature) => {
          const [format, name] = [formatterFor(heat, feature), featureName(heat.features[feature])];
          return (
            <tr key={feature}>
              <th scope="row" title={name}>
                {name}
              </th>
              {heat.effects.map(({ [feature]: effect }, cluster) => (
                <td
                  key={cluster}
                  class={effect > 0 ? "high" : "low"}
                  style={{ "--strength": Math.min(Math.abs(effect) / FULL_EFFECT, 1).toFixed(2) }}
                  onPointerEnter={onPoint && (() => onPoint([cluster, feature]))}
                >
                  <span class={showsValues ? undefined : "visually-hidden"}>
                    {format(heat.means[cluster][feature])}
                  </span>
                </td>
              ))}
              <td>{format(heat.features[feature].overallMean)}</td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}

export const HeatKey = (): JSX.Element => (
  <span class="heat-key hint">
    low <span class="ramp" /> high
  </span>
);
