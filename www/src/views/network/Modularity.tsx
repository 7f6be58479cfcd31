import type { JSX } from "preact";
import type { Report } from "varsmooth";
import { formatScore } from "../../format";

export const MODULARITY_MEANING =
  "This is the share of the edges that stay inside communities, less the share that would by chance. Sparse random networks also reach 0.3 or more, so read it with the verdict.";

/** The modularity of a network's communities. A table of points has none, and gets no line. */
export function Modularity({ of }: { of?: Report }): JSX.Element | null {
  if (of?.modularity === undefined) return null;
  return (
    <p class="modularity" title={MODULARITY_MEANING}>
      Modularity <strong>{formatScore(of.modularity)}</strong>
    </p>
  );
}
