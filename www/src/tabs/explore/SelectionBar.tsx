// What is selected, and what can be done with it.
import type { JSX } from "preact";
import { Icon, Marker } from "../../controls/Icon";
import { whole } from "../../format";
import { fetched } from "../../lazy";
import { listing, select, selected, setListing } from "../../state/selection";
import type { Snapshot } from "../../state/signals";
import { clusterNumber } from "../../views/data/RowCard";
import type { Listed } from "./useListed";

const MOST_TALLIES = 3;

/** How many of the selected points are in each of the clusters that hold most of them. */
function Tallies({ snapshot }: { snapshot: Snapshot }): JSX.Element {
  const tallies = Array.from({ length: snapshot.run.setup.k }, (_, label) => ({ label, size: 0 }));
  for (const point of selected.value) tallies[snapshot.frame.labels[point]].size++;
  const largest = tallies.filter(({ size }) => size).sort((a, b) => b.size - a.size);
  return (
    <span class="hint tallies">
      {largest.slice(0, MOST_TALLIES).map(({ label, size }) => (
        <span key={label}>
          <Marker cluster={label} /> {whole(size)}
          <span class="unseen"> in cluster {clusterNumber(snapshot, label)}</span>
        </span>
      ))}
      {largest.length > MOST_TALLIES && "…"}
    </span>
  );
}

export function SelectionBar({ snapshot, listed }: { snapshot: Snapshot; listed?: Listed }): JSX.Element {
  const points = selected.value;
  const { onlySelected } = listing.value;
  const save = (): unknown => fetched(import("../../keep/results")).then((part) => part?.saveRows(points));
  return (
    <div class="selection">
      <p role="status" class={points.length ? "" : "hint"}>
        {points.length ? `${whole(points.length)} selected` : "Tick rows or lasso points to select them."}
      </p>
      <Tallies snapshot={snapshot} />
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
          <button type="button" class="chip" aria-label="Export the selection as CSV" onClick={save}>
            <Icon name="download" /> Export
          </button>
          <button type="button" class="chip" aria-label="Clear the selection" onClick={() => select([])}>
            Clear
          </button>
        </>
      )}
      {!points.length && listed?.isFiltered && listed.order.length > 0 && (
        <button type="button" class="chip" onClick={() => select(listed.order)}>
          Select {listed.order.length > 1 ? `all ${whole(listed.order.length)}` : "it"}
        </button>
      )}
    </div>
  );
}
