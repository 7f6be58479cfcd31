import type { ComponentChildren } from "preact";
import { Marker } from "../../controls/Icon";
import { percent } from "../../format";
import type { PointNames } from "../../state/pointNames";
import { finished } from "../../state/run";
import type { Snapshot } from "../../state/signals";
import { clusterNumber } from "../../views/data/RowCard";
import type { Sort } from "../../worker/rowIndex";
import { MOSTLY } from "../../worker/rows";
import "../../views/data/row.css";

/** What a cell shows, and its whole text where that may be cut off. */
type Content = [shown: ComponentChildren, inFull?: string];

export function cellContent(
  snapshot: Snapshot,
  names: PointNames,
  cellAt: (point: number, column: number) => string | undefined,
): (by: Sort["by"], point: number) => Content {
  const done = finished(snapshot);
  return (by, point) => {
    const [label, filled] = [snapshot.frame.labels[point], names.filled?.[point] ?? 0];
    if (typeof by === "number") return [cellAt(point, by), cellAt(point, by)];
    if (by === "confidence") return [done?.confidence[point].toFixed(2) ?? "…"];
    if (by === "filled") return [filled ? percent(filled) : ""];
    if (by === "cluster") {
      const shown = (
        <>
          <Marker cluster={label} />
          <span class="number">{clusterNumber(snapshot, label)}</span>{" "}
          <span class="words">{done?.names[label]}</span>
        </>
      );
      return [shown, done?.names[label]];
    }
    const shown = (
      <>
        <span class="tick" />
        <span class="words">{names.of(point)}</span>
        {filled > MOSTLY && (
          <span class="gaps-mark" role="img" aria-label="mostly gaps" title="Mostly filled-in gaps" />
        )}
      </>
    );
    return [shown, names.of(point)];
  };
}
