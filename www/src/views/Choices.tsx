// The space, graph, k and λ of a run with the reason for each, folded away until the visitor asks.
import type { JSX } from "preact";
import type { Setup } from "varsmooth";
import { formatNumber } from "../format";

const FORMATTERS: Record<string, (setup: Setup) => string> = {
  space: ({ scale, space }) =>
    `${{ none: "unscaled", range: "scaled", standard: "standardised", balanced: "balanced" }[scale]} ${space === "whitened" ? "whitened components" : space}`,
  graph: ({ graph: { kind, neighbors } }) => `${kind === "knn" ? `${neighbors}-neighbour` : kind} graph`,
  regularise: ({ regularise }) => `τ\u00a0=\u00a0${regularise}`,
  k: ({ k }) => `k\u00a0=\u00a0${k}`,
  lambda: ({ lambda }) => `λ\u00a0=\u00a0${formatNumber(lambda)}`,
};

export const describeChoices = (setup: Setup): { name: string; value: string; reason: string }[] =>
  setup.choices.map(({ name, reason }) => ({ name, reason, value: FORMATTERS[name](setup) }));

export function Choices({ setup }: { setup: Setup }): JSX.Element {
  const choices = describeChoices(setup);
  return (
    <details class="choices">
      <summary>Choices</summary>
      <ul aria-label="Choices">
        {choices.map(({ name, value, reason }) => (
          <li key={name}>
            {value}: <span class="hint">{reason}</span>
          </li>
        ))}
      </ul>
    </details>
  );
}
