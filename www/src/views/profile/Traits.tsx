import type { JSX } from "preact";
import type { Profile } from "varsmooth";
import { amounts, percent } from "./amounts";

const MOST_FEATURES = 3;
const MOST_SHARES = 3;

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

/** The means and the shares in which a cluster differs enough from the whole table to speak of. */
export function Traits({ of: { features, traits, shares } }: { of: Profile }): JSX.Element {
  if (features.length > 0 && traits.length + shares.length === 0)
    return <p class="hint">No single column sets it apart from the whole table.</p>;
  return (
    <dl>
      {traits.slice(0, MOST_FEATURES).map(({ index, name, mean, overallMean, effect }) => {
        const write = amounts([mean, overallMean]);
        const side = effect > 0 ? "High" : "Low";
        return <Trait key={index} name={`${side} ${name}`} here={write(mean)} overall={write(overallMean)} />;
      })}
      {shares.slice(0, MOST_SHARES).map(({ column, level, share, overallShare }) => (
        <Trait
          key={`share of ${column}`}
          name={`${column}: ${level}`}
          here={percent(share)}
          overall={percent(overallShare)}
        />
      ))}
    </dl>
  );
}
