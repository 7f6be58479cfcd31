// A cluster's own menu, to split it or to merge it with another.

import type { JSX } from "preact";
import { PathIcon } from "../controls/Icon";
import { loadOrReport } from "../lazy";
import type { Outcome } from "../state/run";
import { wordsFor } from "../views/words";
import { ActionMenu, ClusterChoices } from "./ActionMenu";
import { correct } from "./actions";

const THREE_DOTS = "M3.5 8h0M8 8h0M12.5 8h0";

export function ClusterMenu({ outcome, cluster }: { outcome: Outcome; cluster: number }): JSX.Element {
  const split = (): unknown =>
    loadOrReport(import("./SplitDialog")).then((part) => part?.showSplit(outcome, cluster));
  const merge = (other: number, otherName: string): void => {
    const name = outcome.names.value[outcome.colourIndices[cluster]];
    correct(outcome, { kind: "merge", clusters: [cluster, other], names: [name, otherName] });
  };
  const label = `Split or merge ${wordsFor(outcome.run.data).cluster} ${cluster}`;
  return (
    <ActionMenu
      label={<PathIcon path={THREE_DOTS} />}
      button={{ class: "quiet cluster-menu", title: "Split or merge", "aria-label": label }}
    >
      {() => (
        <>
          <button type="button" onClick={split}>
            Split…
          </button>
          {outcome.colourIndices.length > 1 && <p class="hint">Merge with</p>}
          <ClusterChoices outcome={outcome} verb="Merge with" except={cluster} onChoose={merge} />
        </>
      )}
    </ActionMenu>
  );
}
