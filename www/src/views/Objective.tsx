import type { JSX } from "preact";
import { Lines, type Series } from "../chart/Lines";
import { theme } from "../chart/theme";
import { short } from "../format";
import { usesBeta } from "../job/settings";
import type { Snapshot } from "../solver/state";

/** The objective as a formula, with this frame's numbers under its terms. */
function Formula({ snapshot: { run, frame } }: { snapshot: Snapshot }): JSX.Element {
  const { method, lambda, beta } = run.setup;
  const matrix = method === "relax" ? <var>P</var> : <var>UUᵀ</var>;
  const term = (symbols: JSX.Element, value: number, meaning: string): JSX.Element => (
    <span class="term">
      <span class="symbols">{symbols}</span>
      <span class="number">{value.toPrecision(4)}</span>
      <span class="hint">{meaning}</span>
    </span>
  );
  const penalty = (
    <>
      <span class="knob">{short(lambda, 2)}</span> Σ{" "}
      {usesBeta(method) ? (
        <>
          <var>r</var>
          <sub class="knob">{short(beta, 2)}</sub>({matrix})
        </>
      ) : (
        <>|{matrix}|</>
      )}
    </>
  );
  return (
    <div class="formula">
      {term(<var>f</var>, frame.traceTerm + frame.penaltyTerm, "objective")}
      <span class="symbols">=</span>
      {term(<>tr({method === "relax" ? <var>LP</var> : <var>UᵀLU</var>})</>, frame.traceTerm, "graph cut")}
      {method !== "sc" && <span class="symbols">+</span>}
      {method !== "sc" && term(penalty, frame.penaltyTerm, "penalty")}
    </div>
  );
}

export function Objective({
  snapshot,
  formula = false,
}: {
  snapshot: Snapshot;
  formula?: boolean;
}): JSX.Element {
  const { trace, frame } = snapshot;
  const series: Series[] = [
    {
      label: "true",
      line: theme.value.accent,
      now: frame.n,
      points: trace.map(({ n, objective }) => [n, objective]),
    },
    {
      label: "smoothed",
      line: theme.value.second,
      dash: [4, 3],
      now: frame.n,
      // An entry's smoothed value is taken before its step.
      points: trace.map(({ n, smoothed = Number.NaN }) => [n - 1, smoothed]).slice(1) as Series["points"],
    },
  ];
  const [first, now] = [trace[0], trace[frame.n]].map(({ objective }) => short(objective, 8));
  return (
    <Lines
      name="objective"
      title="The objective"
      description={`The objective went from ${first} at the start to ${now} at iteration ${frame.n}.`}
      x={{ label: "iteration", kind: "whole" }}
      y={{ label: "objective" }}
      series={series}
    >
      {formula && <Formula snapshot={snapshot} />}
    </Lines>
  );
}
