// Clusters against features. The colour is the distance from the overall mean, and the number is in the column's unit.
import type { JSX } from "preact";
import { Marker } from "../../controls/Icon";
import { namesOf } from "../../state/clusterNames";
import type { Outcome } from "../../state/signals";
import type { Heat } from "../../worker/explaining";
import { amounts, percent } from "./amounts";

/** In standard deviations: where the colour is at its fullest. */
const FULL_EFFECT = 2;

export const featureName = ({ name, categorical }: Heat["features"][number]): string =>
  categorical ? name.replace("=", ": ") : name;

/** Writes a mean of one feature. That of a category is a share. */
export function writerFor({ features, means }: Heat, feature: number): (mean: number) => string {
  const { categorical, overallMean } = features[feature];
  return categorical ? percent : amounts([overallMean, ...means.map((row) => row[feature])]);
}

interface Props {
  of: Outcome;
  heat: Heat;
  /** The positions in `heat` of the features to show. */
  features: number[];
  /** Whether there is room for the numbers. */
  numbered: boolean;
  onPoint?(cell: [cluster: number, feature: number]): void;
}

export function HeatTable({ of, heat, features, numbered, onPoint }: Props): JSX.Element {
  const names = namesOf(of);
  return (
    <table class={`heat-table ${numbered ? "" : "dense"}`}>
      <thead>
        <tr>
          <th scope="col">Mean of</th>
          {of.colours.map((colour, cluster) => (
            <th scope="col" key={cluster} title={names[colour]}>
              <Marker cluster={colour} /> {cluster}
            </th>
          ))}
          <th scope="col">All</th>
        </tr>
      </thead>
      <tbody>
        {features.map((feature) => {
          const [write, name] = [writerFor(heat, feature), featureName(heat.features[feature])];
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
                  <span class={numbered ? undefined : "unseen"}>{write(heat.means[cluster][feature])}</span>
                </td>
              ))}
              <td>{write(heat.features[feature].overallMean)}</td>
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
