// The tabs, and which views each one sets side by side.
import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { outcome, type Snapshot, shown } from "./solver/state";
import { Absent } from "./views/Absent";
import { Blocks } from "./views/Blocks";
import { Compare } from "./views/Compare";
import { Convergence } from "./views/Convergence";
import { Embedding } from "./views/Embedding";
import { Learn, lesson, openLesson, WayBack } from "./views/Learn";
import { Objective } from "./views/Objective";
import { Penalty } from "./views/Penalty";
import { Picture } from "./views/Picture";
import { Confusion, Profiles } from "./views/Profiles";
import { Result } from "./views/Result";
import { Spectrum } from "./views/Spectrum";
import { TableView } from "./views/TableView";

type View = (props: { snapshot: Snapshot }) => JSX.Element;

const Overview: View = ({ snapshot }) => (
  <div class="row">
    <Picture snapshot={snapshot} />
    <div class="column">
      <Objective snapshot={snapshot} formula />
      <Result snapshot={snapshot} />
    </div>
  </div>
);

const Method: View = ({ snapshot }) => (
  <>
    <div class="row">
      <Picture snapshot={snapshot} />
      <Embedding snapshot={snapshot} />
      <Blocks snapshot={snapshot} />
    </div>
    <div class="row lower">
      <Objective snapshot={snapshot} />
      <Penalty snapshot={snapshot} />
      <Convergence snapshot={snapshot} />
      <Spectrum snapshot={snapshot} />
    </div>
  </>
);

const Clusters: View = ({ snapshot }) => {
  const done = outcome.value;
  const final = done?.run === snapshot.run && snapshot.frame.n === snapshot.trace.length - 1;
  const tables = useMemo(
    () =>
      done && (
        <>
          <Profiles outcome={done} />
          <Confusion outcome={done} />
        </>
      ),
    [done],
  );
  return (
    <div class="row">
      <Picture snapshot={snapshot} confidence={final ? done.report.confidence : undefined}>
        The tables are of the finished run. At its end, faint points are those of low confidence.
      </Picture>
      <div class="column">
        {tables ?? <Absent title="What sets each cluster apart">Shown when the run has finished.</Absent>}
      </div>
    </div>
  );
};

export const TABS = {
  run: "Run",
  method: "Method",
  compare: "Compare",
  clusters: "Clusters",
  table: "Table",
  learn: "Lessons",
};
export type Tab = keyof typeof TABS;
export const tab = signal<Tab>("run");

const VIEWS = { run: Overview, method: Method, compare: Compare, clusters: Clusters, learn: Learn };

export function Tabs(): JSX.Element {
  const choose = (name: Tab): void => {
    if (name === "learn" && tab.value !== name) openLesson(lesson.value);
    tab.value = name;
  };
  return (
    <nav class="tabs" aria-label="Views">
      {Object.entries(TABS).map(([name, title]) => (
        <button
          key={name}
          type="button"
          aria-current={name === tab.value}
          onClick={() => choose(name as Tab)}
        >
          {title}
        </button>
      ))}
      <WayBack onBack={() => choose("run")} />
    </nav>
  );
}

export function Stage(): JSX.Element {
  const snapshot = shown.value;
  const name = tab.value;
  const Shown = name === "table" ? undefined : VIEWS[name];
  return (
    <div
      class={`stage on-${name}`}
      data-run={snapshot?.run.id}
      data-lambda={snapshot?.run.setup.lambda}
      data-iteration={snapshot?.frame.n}
    >
      {Shown ? snapshot && <Shown snapshot={snapshot} /> : <TableView />}
    </div>
  );
}
