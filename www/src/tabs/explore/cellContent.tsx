import type { ComponentChildren } from "preact";
import { Marker } from "../../controls/Icon";
import { percent } from "../../format";
import type { PointNames } from "../../state/pointNames";
import type { Snapshot } from "../../state/run";
import { clusterNumber, finalClusters } from "../../state/run";
import { NO_COMMUNITY } from "../../views/words";
import { MOSTLY_GAPS_SHARE } from "../../worker/protocol";
import type { Sort } from "../../worker/rowIndex";
import { UNLABELLED } from "../../worker/unlabelled";
import "../../views/data/row.css";

/** The content of a cell, and its full text for a tooltip if the content may be cut off. */
type Content = [shown: ComponentChildren, inFull?: string];

export function cellContent(
  snapshot: Snapshot,
  names: PointNames,
  cellAt: (point: number, column: number) => string | undefined,
): (by: Sort["by"], point: number) => Content {
  const done = finalClusters(snapshot);
  return (by, point) => {
    const [label, filled] = [snapshot.frame.labels[point], names.filled?.[point] ?? 0];
    if (typeof by === "number") return [cellAt(point, by), cellAt(point, by)];
    if (label === UNLABELLED && by === "confidence") return [""];
    if (label === UNLABELLED && by === "cluster") return [<span class="hint">{NO_COMMUNITY}</span>];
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
        {snapshot.run.data.outliers.includes(point) && (
          <span
            class="outlier-mark"
            role="img"
            aria-label="outlier"
            title="Outlier: far from every cluster"
          />
        )}
        {filled > MOSTLY_GAPS_SHARE && (
          <span class="gaps-mark" role="img" aria-label="mostly gaps" title="Mostly filled-in gaps" />
        )}
      </>
    );
    return [shown, names.of(point)];
  };
}
