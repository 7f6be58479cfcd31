// What the stage shows only after the first screen.
import type { JSX } from "preact";
import { fetched, lazy } from "../lazy";
import { tab } from "../state/navigation";
import { run } from "../state/signals";

export const Clusters = lazy(() => import("./clusters/ClustersTab").then((part) => part.Clusters));
export const TableView = lazy(() => import("./table/TableTab").then((part) => part.TableView));
export const Learn = lazy(() => import("./lessons/LessonsTab").then((part) => part.Learn));
export const LessonList = lazy(() => import("./lessons/LessonsTab").then((part) => part.LessonList));
const Used = lazy(() => import("../views/columns/ColumnStrip").then((part) => part.Used));

export function turnPage(by: 1 | -1): void {
  fetched(import("./lessons/LessonsTab")).then((part) => part?.turnPage(by));
}

/** What stands over the views of a visitor's own table. */
export function Above(): JSX.Element | null {
  const wanted = run.value?.job.source.kind === "own" && (tab.value === "run" || tab.value === "clusters");
  return wanted && run.value ? <Used run={run.value} /> : null;
}
