// The tab bar, and the stage that shows the open tab.

import type { JSX } from "preact";
import { ShownSnapshot } from "../chart/save/subject";
import { fileName } from "../job/job";
import { lazy } from "../lazy";
import { TABS, type Tab, tab } from "../state/navigation";
import { displacedJob } from "../state/recentTables";
import { mainPlayer, requestJob } from "../state/session";
import { arrivingTable } from "../state/signals";
import { FirstLook } from "../views/data/FirstLook";
import { ClustersTab, Corrections, LessonsTab, OwnTableStrip, TableTab } from "./deferred";
import { lessonPlayer } from "./lessons/scene";
import { RunTab } from "./run/RunTab";

const VIEWS = {
  run: RunTab,
  method: lazy(() => import("./method/MethodTab").then((part) => part.MethodTab)),
  compare: lazy(() => import("./compare/CompareTab").then((part) => part.CompareTab)),
  clusters: ClustersTab,
  explore: lazy(() => import("./explore/ExploreTab").then((part) => part.ExploreTab)),
};

export function Tabs(): JSX.Element {
  const displaced = displacedJob.value;
  return (
    <>
      <nav class="tabs" aria-label="Views">
        {Object.entries(TABS).map(([name, title]) => (
          <button
            key={name}
            type="button"
            aria-current={name === tab.value}
            onClick={() => (tab.value = name as Tab)}
          >
            {title}
          </button>
        ))}
      </nav>
      {displaced && tab.value !== "learn" && (
        <button type="button" class="chip back-to-table" onClick={() => requestJob(displaced)}>
          <span>Back to {fileName(displaced.source)}</span>
        </button>
      )}
    </>
  );
}

export function Stage(): JSX.Element {
  const name = tab.value;
  const snapshot = (name === "learn" ? lessonPlayer : mainPlayer).shown.value;
  const Shown = name === "table" || name === "learn" ? undefined : VIEWS[name];
  const arriving = arrivingTable.value;
  const { points, labels } = arriving?.solver.firstLook.value ?? {};
  if (Shown && arriving && points)
    return (
      <div class="stage arriving">
        <FirstLook job={arriving.job} preview={arriving.preview} points={points} labels={labels} />
      </div>
    );
  return (
    <div
      class={`stage on-${name}`}
      data-run={snapshot?.run.id}
      data-lambda={snapshot?.run.setup.lambda}
      data-iteration={snapshot?.frame.n}
    >
      <OwnTableStrip />
      <Corrections />
      {name === "table" && <TableTab />}
      {name === "learn" && <LessonsTab />}
      <ShownSnapshot value={snapshot}>{Shown && snapshot && <Shown snapshot={snapshot} />}</ShownSnapshot>
    </div>
  );
}
