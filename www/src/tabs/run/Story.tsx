// The top of the Run tab: what the solver is doing now, beside what it minimises.

import type { JSX } from "preact";
import { isOpeningExample } from "../../job/opening";
import type { Snapshot } from "../../state/run";
import { Formula } from "./Formula";
import { narrate } from "./narration";

export function Story({ snapshot }: { snapshot: Snapshot }): JSX.Element {
  const [lead, rest] = narrate(snapshot);
  return (
    <section class="story" aria-label="What is happening">
      <p class="narration">
        <strong>{lead}</strong>
        {rest}
      </p>
      <Formula snapshot={snapshot} />
      {isOpeningExample(snapshot.run.job) && (
        <p class="hint caveat">
          We chose this example because the penalty helps. On most tables its gain is small.
        </p>
      )}
    </section>
  );
}
