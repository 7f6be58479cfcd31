import type { JSX } from "preact";
import type { Profile } from "varsmooth";
import { count } from "../../format";
import type { Run } from "../../state/run";
import { headingsOf } from "../columns/headings";
import { formatShare, meanFormatter } from "./amounts";
import { ColumnLevel } from "./ColumnLevel";

const MAX_FEATURES = 3;
const MAX_SHARES = 3;

interface TraitProps {
  name: JSX.Element | string;
  /** The name with its column's whole heading. */
  fullName: string;
  here: string;
  overall: string;
  /** How many of the cluster's cells are gaps, which a mean leaves out. */
  gaps?: number;
}

function Trait({ name, fullName, here, overall, gaps = 0 }: TraitProps): JSX.Element {
  return (
    <div>
      <dt
        title={
          gaps ? `${fullName}. The mean leaves out ${count(gaps, "empty cell")} of this cluster.` : fullName
        }
      >
        {name}
        {gaps > 0 && <span class="hint"> ({count(gaps, "gap")})</span>}
      </dt>
      <dd>
        {here} <span class="hint">against {overall} overall</span>
      </dd>
    </div>
  );
}

/** The heading of a profile's `typical` members. In a network they are those with the most edges inside the community. */
export const typicalTitle = ({ inside }: Profile): string =>
  inside === undefined ? "Typical" : "Best connected";

/** Lists the means and shares in which a cluster differs notably from the whole table. */
export function Traits({
  of: { features, traits, shares, inside },
  run,
}: {
  of: Profile;
  run: Run;
}): JSX.Element {
  const heading = headingsOf(run);
  if (features.length > 0 && traits.length + shares.length === 0)
    return <p class="hint">No single column sets this cluster apart from the whole table.</p>;
  return (
    <dl>
      {traits.slice(0, MAX_FEATURES).map(({ index, name, mean, overallMean, effect, gaps }) => {
        const format = meanFormatter([mean, overallMean]);
        const side = effect > 0 ? "High" : "Low";
        return (
          <Trait
            key={index}
            name={`${side} ${heading(name)}`}
            fullName={`${side} ${name}`}
            here={format(mean)}
            overall={format(overallMean)}
            gaps={gaps}
          />
        );
      })}
      {shares.slice(0, MAX_SHARES).map(({ column, level, share, overallShare }) => (
        <Trait
          key={`share of ${column}`}
          name={<ColumnLevel column={heading(column)} level={level} />}
          fullName={`${column}: ${level}`}
          here={formatShare(share)}
          overall={formatShare(overallShare)}
        />
      ))}
      {inside !== undefined && (
        <div>
          <dt title="The share of the members' edge weight that goes to other members">
            Edges that stay inside
          </dt>
          <dd>{formatShare(inside)}</dd>
        </div>
      )}
    </dl>
  );
}
