// The bar that counts the selected points and offers actions on them.

import type { JSX } from "preact";
import { Marker } from "../../controls/Icon";
import { MoveMenu } from "../../corrections/Selection";
import { formatInteger } from "../../format";
import type { Snapshot } from "../../state/run";
import { clusterNumber, coloursOf } from "../../state/run";
import { listing, select, selected, setListing } from "../../state/selection";
import { wordsFor } from "../../views/words";
import type { Listed } from "./useListed";

const MAX_CLUSTER_COUNTS = 3;

/** The number of selected points in each of the clusters that hold the most of them. */
function ClusterCounts({ snapshot }: { snapshot: Snapshot }): JSX.Element {
  const sizes: number[] = [];
  const { labels } = snapshot.frame;
  for (const point of selected.value) sizes[labels[point]] = (sizes[labels[point]] ?? 0) + 1;
  const counts = coloursOf(snapshot).map((label) => ({ label, size: sizes[label] }));
  const largest = counts.filter(({ size }) => size).sort((a, b) => b.size - a.size);
  return (
    <span class="hint cluster-counts">
      {largest.slice(0, MAX_CLUSTER_COUNTS).map(({ label, size }) => (
        <span key={label}>
          <Marker cluster={label} /> {formatInteger(size)}
          <span class="visually-hidden">
            {" "}
            in {wordsFor(snapshot.run.data).cluster} {clusterNumber(snapshot, label)}
          </span>
        </span>
      ))}
      {largest.length > MAX_CLUSTER_COUNTS && "…"}
    </span>
  );
}

export function SelectionBar({ snapshot, listed }: { snapshot: Snapshot; listed?: Listed }): JSX.Element {
  const points = selected.value;
  const { onlySelected } = listing.value;
  return (
    <div class="selection">
      <p role="status" class={points.length ? "" : "hint"}>
        {points.length
          ? `${formatInteger(points.length)} selected`
          : `Tick rows or lasso ${wordsFor(snapshot.run.data).point}s to select them.`}
      </p>
      <ClusterCounts snapshot={snapshot} />
      {points.length > 0 && (
        <>
          <button
            type="button"
            class="chip"
            aria-pressed={onlySelected}
            onClick={() => setListing({ onlySelected: !onlySelected })}
          >
            Selected only
          </button>
          {snapshot.outcome && <MoveMenu outcome={snapshot.outcome} />}
          <button type="button" class="chip" aria-label="Clear the selection" onClick={() => select([])}>
            Clear
          </button>
        </>
      )}
      {!points.length && listed?.isFiltered && listed.order.length > 0 && (
        <button type="button" class="chip" onClick={() => select(listed.order)}>
          Select {listed.order.length > 1 ? `all ${formatInteger(listed.order.length)}` : "it"}
        </button>
      )}
    </div>
  );
}
