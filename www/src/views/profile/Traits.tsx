import type { JSX } from "preact";
import type { Profile } from "varsmooth";
import { count } from "../../format";
import type { Run } from "../../state/run";
import { headingsOf } from "../columns/headings";
import { capitalised } from "../words";
import { formatShare, meanFormatter } from "./amounts";
import { ColumnLevel } from "./ColumnLevel";

const MAX_FEATURES = 3;
const MAX_SHARES = 3;
const MAX_WORDS = 5;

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
  // Values that are spread round a whole circle have a phrase in place of a mean.
  const comparison = /\d/.test(overall) ? `against ${overall}` : `with ${overall}`;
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
        {here} <span class="hint">{comparison} overall</span>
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
  const isText = (column: string): boolean =>
    run.preview.columns.some(({ name, oneHot, kind }) => name === column && !oneHot && kind === "freeText");
  // Words are all that describes a cluster of texts, so more of them are listed.
  const most = shares.some(({ column }) => isText(column)) ? MAX_WORDS : MAX_SHARES;
  if (features.length > 0 && traits.length + shares.length === 0)
    return <p class="hint">No single column sets this cluster apart from the whole table.</p>;
  return (
    <dl>
      {traits.slice(0, MAX_FEATURES).map((trait) => {
        const { index, name, mean, overallMean, meanText, overallMeanText, effect, gaps } = trait;
        const format = meanFormatter([mean, overallMean]);
        const side = capitalised(trait.side ?? (effect > 0 ? "high" : "low"));
        return (
          <Trait
            key={index}
            name={`${side} ${heading(name)}`}
            fullName={`${side} ${name}`}
            here={meanText ?? format(mean)}
            overall={overallMeanText ?? format(overallMean)}
            gaps={gaps}
          />
        );
      })}
      {shares.slice(0, most).map(({ column, level, share, overallShare }) => (
        <Trait
          key={`${column}: ${level}`}
          name={<ColumnLevel column={heading(column)} level={level} isWord={isText(column)} />}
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
