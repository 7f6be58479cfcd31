import type { JSX } from "preact";
import type { Setup } from "varsmooth";

/** Whether the data has groups at all. The finding stands before the colon, and its ground after it. */
export function Verdict({ of: { structure, verdict } }: { of: Setup }): JSX.Element {
  const ground = verdict.indexOf(":") + 1;
  return (
    <p class={`verdict ${structure}`}>
      <strong>{verdict.slice(0, ground)}</strong>
      {verdict.slice(ground)}
    </p>
  );
}
