// A pinned run beside the current one.
import { signal, useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { Lines, type Series } from "../../chart/Lines";
import { theme } from "../../chart/theme";
import { Card } from "../../controls/Card";
import { Options } from "../../controls/fields";
import { duration, score, short, whole } from "../../format";
import { fileName } from "../../job/job";
import { METHODS, smooths, usesBeta } from "../../job/settings";
import { phases } from "../../state/phases";
import { finish } from "../../state/session";
import { type Outcome, outcome, type Snapshot, shown } from "../../state/signals";
import { Picture } from "../../views/data/DataPlot";
import { objectiveTitle } from "../../views/Objective";
import { Absent } from "../../views/Placeholder";
import { SweepMap } from "./SweepMap";

interface Side {
  snapshot: Snapshot;
  outcome?: Outcome;
}

const pinned = signal<Side>();

async function pin(): Promise<void> {
  const done = await finish();
  if (done && shown.value) pinned.value = { snapshot: shown.value, outcome: done };
}

function facts({ snapshot: { run, frame, trace }, outcome }: Side): Record<string, string> {
  const { method, k, lambda, beta, alpha, step, pairs } = run.setup;
  const { objective, seconds } = trace[frame.n];
  const final = outcome?.run === run && frame.n === trace.length - 1;
  return {
    Data: `${fileName(run.job.source)}, k = ${k}`,
    Method: METHODS[method] + (smooths(method) ? `, ${step} steps` : ""),
    "λ, β, α": [method !== "sc" && lambda, usesBeta(method) && beta, smooths(method) && alpha]
      .map((value) => (value === false ? "–" : short(value, 2)))
      .join(", "),
    Iterations: `${whole(frame.n)} in ${duration(seconds)}`,
    Objective: short(objective, 6) + (pairs === "sampled" ? ", sampled" : ""),
    "Points moved": whole(frame.moved),
    "Edge weight kept": score(final ? outcome.report.quality : undefined),
    "ARI, NMI": `${score(frame.scores?.ari)}, ${score(frame.scores?.nmi)}`,
  };
}

function Numbers({ sides }: { sides: Side[] }): JSX.Element {
  const columns = sides.map(facts);
  const tools = (
    <>
      {pinned.value && (
        <button type="button" class="quiet" onClick={() => (pinned.value = undefined)}>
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

function Race({ sides }: { sides: Side[] }): JSX.Element {
  const byTime = useSignal(false);
  const looks = [
    { label: "this run", line: theme.value.accent },
    { label: "pinned", line: theme.value.second, dash: [4, 3] },
  ];
  const series = sides.map(({ snapshot: { trace, frame } }, side): Series => {
    const { handover, penalty } = phases(trace);
    const across = (n: number): number =>
      byTime.value ? 1000 * (trace[n].seconds - trace[handover].seconds) : n - handover;
    return {
      ...looks[side],
      now: across(frame.n),
      points: (penalty.length ? penalty : trace.slice(-1)).map(({ n, objective }) => [across(n), objective]),
    };
  });
  const [now, before] = sides.map(({ snapshot }) => snapshot.run.setup);
  const differ =
    before &&
    (["method", "lambda", "beta", "k", "rows", "pairs"] as const).some((name) => now[name] !== before[name]);
  return (
    <Lines
      name="race"
      title={objectiveTitle(...sides.map(({ snapshot }) => snapshot))}
      description={series
        .map(
          ({ label, points }) =>
            `The objective of ${label} ends at ${short(points[points.length - 1][1], 6)}.`,
        )
        .join(" ")}
      tools={
        <select
          aria-label="Across"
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

export function Compare({ snapshot }: { snapshot: Snapshot }): JSX.Element {
  const sides: Side[] = [{ snapshot, outcome: outcome.value }, ...(pinned.value ? [pinned.value] : [])];
  // A pinned run may have outlived its worker, so both pictures keep to what they hold themselves.
  const fixed = { x: "", y: "", colouring: "clusters", edges: false } as const;
  return (
    <>
      <div class="row">
        <Picture snapshot={snapshot} title="This run" fixed={fixed} />
        {pinned.value ? (
          <Picture snapshot={pinned.value.snapshot} name="pinned" title="The pinned run" fixed={fixed} />
        ) : (
          <Absent title="The pinned run">
            <p>Pin this run, then change the penalty, the steps or anything else.</p>
            <button type="button" class="primary" onClick={pin}>
              Pin this run
            </button>
          </Absent>
        )}
        <SweepMap run={snapshot.run} />
      </div>
      <div class="row lower">
        <Numbers sides={sides} />
        <Race sides={sides} />
      </div>
    </>
  );
}
