// The tabs, and the parts of tabs, that are loaded only when they are first shown.
import type { JSX } from "preact";
import { lazy, loadOrReport } from "../lazy";
import { tab } from "../state/navigation";
import { latestOutcome, shownRun } from "../state/signals";

export const ClustersTab = lazy(() => import("./clusters/ClustersTab").then((part) => part.ClustersTab));
export const TableTab = lazy(() => import("./table/TableTab").then((part) => part.TableTab));
export const LessonsTab = lazy(() => import("./lessons/LessonsTab").then((part) => part.LessonsTab));
export const LessonList = lazy(() => import("./lessons/LessonsTab").then((part) => part.LessonList));
const ColumnStrip = lazy(() => import("../views/columns/ColumnStrip").then((part) => part.ColumnStrip));

export function stepLesson(by: 1 | -1): void {
  loadOrReport(import("./lessons/LessonsTab")).then((part) => part?.stepLesson(by));
}

const CorrectionsBar = lazy(() =>
  import("../corrections/CorrectionsBar").then((part) => part.CorrectionsBar),
);

/** The bar of corrections, which every tab with the visitor's clusters shows once the table has any. */
export function Corrections(): JSX.Element | null {
  const outcome = latestOutcome.value;
  const isWanted = tab.value !== "learn" && tab.value !== "table" && outcome?.run.correctionSets.value.length;
  return isWanted ? <CorrectionsBar outcome={outcome} /> : null;
}

/** The strip of used columns, which the Run and Clusters tabs show above the visitor's own table. */
export function OwnTableStrip(): JSX.Element | null {
  const wanted =
    shownRun.value?.job.source.kind === "own" && (tab.value === "run" || tab.value === "clusters");
  return wanted && shownRun.value ? <ColumnStrip run={shownRun.value} /> : null;
}
