// A pinned run beside the current one.

import { signal, useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { Lines, type Series } from "../../chart/Lines";
import { ShownSnapshot } from "../../chart/save/subject";
import { theme } from "../../chart/theme";
import { Card } from "../../controls/Card";
import { Options } from "../../controls/fields";
import { duration, formatInteger, formatNumber, formatScore } from "../../format";
import { fileName, sameTable } from "../../job/job";
import { METHODS, usesBeta, usesSmoothing } from "../../job/settings";
import { phases } from "../../state/phases";
import type { FinalSnapshot, Snapshot } from "../../state/run";
import { finishRun } from "../../state/session";
import { DataPlot } from "../../views/data/DataPlot";
import { objectiveTitle } from "../../views/Objective";
import { Placeholder } from "../../views/Placeholder";
import { SweepMap } from "./SweepMap";

const pinned = signal<FinalSnapshot>();

/** The pinned run keeps its worker alive, because its tooltips read the table's cells from that worker. */
function setPinned(snapshot: FinalSnapshot | undefined): void {
  snapshot?.run.solver.retain();
  pinned.peek()?.run.solver.release();
  pinned.value = snapshot;
}

async function pin(): Promise<void> {
  const snapshot = await finishRun();
  if (snapshot) setPinned(snapshot);
}

function comparisonRows({ run, frame, trace, outcome }: Snapshot): Record<string, string> {
  const { method, k, lambda, beta, alpha, step, pairs } = run.setup;
  const { objective, seconds } = trace[frame.n];
  const isLastFrame = frame.n === trace.length - 1;
  return {
    Data: `${fileName(run.job.source)}, k = ${k}`,
    Method: METHODS[method] + (usesSmoothing(method) ? `, ${step} steps` : ""),
    "λ, β, α": [method !== "sc" && lambda, usesBeta(method) && beta, usesSmoothing(method) && alpha]
      .map((value) => (value === false ? "–" : formatNumber(value, 2)))
      .join(", "),
    Iterations: `${formatInteger(frame.n)} in ${duration(seconds)}`,
    Objective: formatNumber(objective, 6) + (pairs === "sampled" ? ", sampled" : ""),
    "Points moved": formatInteger(frame.moved),
    "Edge weight kept": formatScore(isLastFrame ? outcome?.report.quality : undefined),
    "ARI, NMI": `${formatScore(frame.scores?.ari)}, ${formatScore(frame.scores?.nmi)}`,
  };
}

function ComparisonTable({ sides }: { sides: Snapshot[] }): JSX.Element {
  const columns = sides.map(comparisonRows);
  const tools = (
    <>
      {pinned.value && (
        <button type="button" class="quiet" onClick={() => setPinned(undefined)}>
          Unpin
        </button>
      )}
      {pinned.value && (
        <button type="button" class="quiet" onClick={pin}>
          Pin this run
        </button>
      )}
    </>
  );
  return (
    <Card name="numbers" title="Side by side" tools={tools}>
      <table>
        <thead>
          <tr>
            <td />
            <th scope="col">This run</th>
            {pinned.value && <th scope="col">Pinned</th>}
          </tr>
        </thead>
        <tbody>
          {Object.keys(columns[0]).map((name) => (
            <tr key={name}>
              <th scope="row">{name}</th>
              <td>{columns[0][name]}</td>
              {columns[1] && <td>{columns[1][name]}</td>}
            </tr>
          ))}
        </tbody>
      </table>
    </Card>
  );
}

function ObjectiveComparison({ sides }: { sides: Snapshot[] }): JSX.Element {
  const byTime = useSignal(false);
  const styles = [
    { label: "this run", line: theme.value.accent },
    { label: "pinned", line: theme.value.secondary, dash: [4, 3] },
  ];
  const series = sides.map(({ trace, frame }, side): Series => {
    const { graphPhaseEnd, penalty } = phases(trace);
    const xOf = (n: number): number =>
      byTime.value ? 1000 * (trace[n].seconds - trace[graphPhaseEnd].seconds) : n - graphPhaseEnd;
    return {
      ...styles[side],
      now: xOf(frame.n),
      points: (penalty.length ? penalty : trace.slice(-1)).map(({ n, objective }) => [xOf(n), objective]),
    };
  });
  const [now, before] = sides.map(({ run }) => run.setup);
  const differ =
    before &&
    (["method", "lambda", "beta", "k", "rows", "pairs"] as const).some((name) => now[name] !== before[name]);
  return (
    <Lines
      name="objectives"
      title={objectiveTitle(...sides)}
      description={series
        .map(
          ({ label, points }) =>
            `The objective of ${label} ends at ${formatNumber(points[points.length - 1][1], 6)}.`,
        )
        .join(" ")}
      tools={
        <select
          aria-label="Horizontal axis"
          onChange={(event) => (byTime.value = event.currentTarget.value === "time")}
        >
          <Options of={{ n: "By iteration", time: "By time" }} />
        </select>
      }
      x={byTime.value ? { label: "milliseconds" } : { label: "iteration with the penalty", kind: "whole" }}
      y={{ label: "objective" }}
      series={series}
    >
      {differ && "These runs minimise different functions, so lower is not better."}
    </Lines>
  );
}

export function CompareTab({ snapshot }: { snapshot: Snapshot }): JSX.Element {
  const sides = pinned.value ? [snapshot, pinned.value] : [snapshot];
  // A point's index means another row in another table, so the two plots then highlight points separately.
  const hoveredInPinned = useSignal<number>();
  const sharesTable = pinned.value && sameTable(pinned.value.run.job, snapshot.run.job);
  const fixed = { x: "", y: "", colouring: "clusters", edges: false } as const;
  return (
    <>
      <div class="row">
        <DataPlot snapshot={snapshot} title="This run" fixed={fixed} />
        {pinned.value ? (
          <ShownSnapshot value={pinned.value}>
            <DataPlot
              snapshot={pinned.value}
              hovered={sharesTable ? undefined : hoveredInPinned}
              name="pinned"
              title="The pinned run"
              fixed={fixed}
            />
          </ShownSnapshot>
        ) : (
          <Placeholder title="The pinned run">
            <p>Pin this run, then change the penalty, the steps or anything else.</p>
            <button type="button" class="primary" onClick={pin}>
              Pin this run
            </button>
          </Placeholder>
        )}
        <SweepMap run={snapshot.run} />
      </div>
      <div class="row lower">
        <ComparisonTable sides={sides} />
        <ObjectiveComparison sides={sides} />
      </div>
    </>
  );
}
