import { lazy } from "../../lazy";
import { outcome, type Snapshot } from "../../state/signals";

/** The number that a frame's cluster has in the downloaded labels, once that is known. */
export function clusterNumber({ run }: Snapshot, label: number): number {
  const number = outcome.value?.run === run ? outcome.value.colours.indexOf(label) : -1;
  return number < 0 ? label : number;
}

/** A point's row of the table, for a tooltip. */
export const RowCard = lazy(() => import("./RowDetails").then((part) => part.RowDetails));
