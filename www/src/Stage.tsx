// The tabs, and which views each one sets side by side.
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { player } from "./controls/Transport";
import { fileName } from "./job/job";
import { Learn } from "./lessons/Learn";
import { TABS, type Tab, tab } from "./place";
import { request } from "./solver/session";
import { outcome, type Snapshot } from "./solver/state";
import { displaced } from "./solver/tables";
import { Absent } from "./views/Absent";
import { Blocks } from "./views/Blocks";
import { Compare } from "./views/Compare";
import { Convergence } from "./views/Convergence";
import { Embedding } from "./views/Embedding";
import { Formula } from "./views/Formula";
import { Objective } from "./views/Objective";
import { Penalty } from "./views/Penalty";
import { Picture } from "./views/Picture";
import { Confusion, Profiles } from "./views/Profiles";
import { Result } from "./views/Result";
import { Spectrum } from "./views/Spectrum";
import { Story } from "./views/Story";
import { TableView } from "./views/TableView";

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
      {useMemo(
        () => (
          <Spectrum run={snapshot.run} />
        ),
        [snapshot.run.solver],
      )}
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
        The tables are of the finished run. At its end, hollow points are those of low confidence.
      </Picture>
      <div class="column">
        {tables ?? <Absent title="What sets each cluster apart">Shown when the run has finished.</Absent>}
      </div>
    </div>
  );
};

const VIEWS = { run: Overview, method: Method, compare: Compare, clusters: Clusters };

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
      {name === "table" && <TableView />}
      {name === "learn" && <Learn />}
      {Shown && snapshot && <Shown snapshot={snapshot} />}
    </div>
  );
}
