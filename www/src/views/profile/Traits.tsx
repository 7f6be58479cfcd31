import type { JSX } from "preact";
import type { Profile } from "varsmooth";
import { formatShare, meanFormatter } from "./amounts";

const MAX_FEATURES = 3;
const MAX_SHARES = 3;

function Trait({ name, here, overall }: { name: string; here: string; overall: string }): JSX.Element {
  return (
    <div>
      <dt title={name}>{name}</dt>
      <dd>
        {here} <span class="hint">against {overall} overall</span>
      </dd>
    </div>
  );
}

/** Lists the means and shares in which a cluster differs notably from the whole table. */
export function Traits({ of: { features, traits, shares } }: { of: Profile }): JSX.Element {
  if (features.length > 0 && traits.length + shares.length === 0)
    return <p class="hint">No single column sets this cluster apart from the whole table.</p>;
  return (
    <dl>
      {traits.slice(0, MAX_FEATURES).map(({ index, name, mean, overallMean, effect }) => {
        const format = meanFormatter([mean, overallMean]);
        const side = effect > 0 ? "High" : "Low";
        return (
          <Trait key={index} name={`${side} ${name}`} here={format(mean)} overall={format(overallMean)} />
        );
      })}
      {shares.slice(0, MAX_SHARES).map(({ column, level, share, overallShare }) => (
        <Trait
          key={`share of ${column}`}
          name={`${column}: ${level}`}
          here={formatShare(share)}
          overall={formatShare(overallShare)}
        />
      ))}
    </dl>
  );
}
