// The tabs, and which views each one sets side by side.
import type { JSX } from "preact";
import { player } from "../controls/PlaybackBar";
import { fileName } from "../job/job";
import { lazy } from "../lazy";
import { TABS, type Tab, tab } from "../state/navigation";
import { displaced } from "../state/recentTables";
import { request } from "../state/session";
import type { Snapshot } from "../state/signals";
import { Picture } from "../views/data/DataPlot";
import { Embedding } from "../views/Embedding";
import { Objective } from "../views/Objective";
import { Above, Clusters, Learn, TableView } from "./deferred";
import { Formula } from "./run/Formula";
import { Result } from "./run/Result";
import { Story } from "./run/Status";

export type View = (props: { snapshot: Snapshot }) => JSX.Element;

const Overview: View = ({ snapshot }) => (
  <>
    <div class="row">
      <Picture snapshot={snapshot}>
        <Story snapshot={snapshot} />
      </Picture>
      <Embedding snapshot={snapshot} />
    </div>
    <div class="row lower">
      <Objective snapshot={snapshot}>
        <Formula snapshot={snapshot} />
      </Objective>
      <Result snapshot={snapshot} />
    </div>
  </>
);

const VIEWS = {
  run: Overview,
  method: lazy(() => import("./method/MethodTab").then((part) => part.Method)),
  compare: lazy(() => import("./compare/CompareTab").then((part) => part.Compare)),
  clusters: Clusters,
  explore: lazy(() => import("./explore/ExploreTab").then((part) => part.Explore)),
};

export function Tabs(): JSX.Element {
  const before = displaced.value;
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
      {before && tab.value !== "learn" && (
        <button type="button" class="chip way-back" onClick={() => request(before)}>
          <span>Back to {fileName(before.source)}</span>
        </button>
      )}
    </>
  );
}

export function Stage(): JSX.Element {
  const snapshot = player.value.shown.value;
  const name = tab.value;
  const Shown = name === "table" || name === "learn" ? undefined : VIEWS[name];
  return (
    <div
      class={`stage on-${name}`}
      data-run={snapshot?.run.id}
      data-lambda={snapshot?.run.setup.lambda}
      data-iteration={snapshot?.frame.n}
    >
      <Above />
      {name === "table" && <TableView />}
      {name === "learn" && <Learn />}
      {Shown && snapshot && <Shown snapshot={snapshot} />}
    </div>
  );
}
