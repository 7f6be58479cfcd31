// The plot of the data beside the members table. The two share one selection.

import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { count } from "../../format";
import { usePointNames } from "../../state/pointNames";
import type { Snapshot } from "../../state/run";
import { coloursOf, tableName } from "../../state/run";
import { isFilterLatest, selected } from "../../state/selection";
import { Explorer } from "../../views/explorer/Explorer";
import { wordsFor } from "../../views/words";
import { Members } from "./Members";
import { useListed } from "./useListed";
import "./members.css";

export function ExploreTab({ snapshot }: { snapshot: Snapshot }): JSX.Element {
  const { run } = snapshot;
  const { answer: listed, settled } = useListed(snapshot, usePointNames(run));
  const showsFound = listed?.isFiltered && (isFilterLatest.value || !selected.value.length);
  // The plot is updated after the table has been painted, so that the two never form one long task.
  const wanted = showsFound ? listed.order : undefined;
  const [found, setFound] = useState<{ of: unknown; points?: Uint32Array }>();
  useEffect(() => setFound({ of: listed?.names, points: wanted }), [wanted]);
  return (
    <div class="row explore">
      <p class="subject">
        <strong>{tableName(run)}</strong>{" "}
        <span class="hint">in {count(coloursOf(snapshot).length, wordsFor(run.data).cluster)}</span>
      </p>
      <Explorer
        snapshot={snapshot}
        found={wanted && found?.of === listed?.names ? found?.points : undefined}
      />
      <Members snapshot={snapshot} listed={listed} settled={settled} />
    </div>
  );
}
