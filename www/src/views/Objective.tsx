// The objective, with a panel and a scale for each phase.

import { extent } from "d3-array";
import type { ComponentChildren, JSX } from "preact";
import type { StopReason, TraceEntry } from "varsmooth";
import { Figure, type Panel } from "../chart/Figure";
import { drawSeries, logDomain, type Point, type Series } from "../chart/Lines";
import { type Plot, writeCentred } from "../chart/plot";
import { theme } from "../chart/theme";
import { formatNumber } from "../format";
import { phases } from "../state/phases";
import type { Snapshot } from "../state/run";
import { shadeBetween } from "./marks";
import { Placeholder } from "./Placeholder";

const AT_MINIMUM = "already at its minimum";

/** A flat curve that stopped at the iteration limit is not known to be at a minimum. */
const describeFlatCurve = (stop: StopReason): string =>
  stop === "maxIterations" ? "almost unchanged" : AT_MINIMUM;

/** The axis of the penalty phase covers at least this many iterations, so that it stays the same from run to run. */
const MIN_AXIS_ITERATIONS = 500;

export const objectiveTitle = (...of: Snapshot[]): string =>
  of.some(({ run }) => run.setup.pairs === "sampled") ? "The sampled objective" : "The objective";

function graphPanel({ trace, frame, run }: Snapshot, alone: boolean): Panel {
  const { graph, graphPhaseEnd } = phases(trace);
  // A disconnected graph has a minimum of zero. The floor hides the meaningless last digits on the way there.
  const floor = 1e-3 * (run.setup.eigenvalues.at(-1) || 1e-6);
  const points = graph.map(({ n, objective }): Point => [n, Math.max(objective, floor)]);
  return {
    headings: alone ? [] : ["1  Graph alone", "1  Graph"],
    x: { label: "iteration", kind: "whole", domain: [0, graphPhaseEnd] },
    y: { label: "objective", kind: "log", domain: logDomain(extent(points, (point) => point[1])) },
    draw: (plot) =>
      drawSeries(plot, {
        line: theme.value.accent,
        points,
        now: frame.n <= graphPhaseEnd ? frame.n : undefined,
      }),
  };
}

function penaltyPanel(snapshot: Snapshot): Panel {
  const { trace, frame, run, stopReason } = snapshot;
  const { graphPhaseEnd, graph, penalty, isFlat } = phases(trace);
  const { accent, secondary, muted } = theme.value;
  // A cold start and the relaxation begin far from a solution, so a change relative to the first value says little.
  const absolute = run.setup.start === "cold" || run.setup.method === "relax";
  const curve = (entries: TraceEntry[], of: "objective" | "smoothed"): Point[] =>
    entries.flatMap((entry, index): Point[] => {
      const value = entry[of];
      if (value === undefined) return [];
      // An entry's smoothed value is computed before its step, so it belongs to the previous iteration.
      return [[of === "smoothed" ? index - 1 : index, absolute ? value : value / entries[0].objective - 1]];
    });
  const objectiveCurve = ({ penalty, isFlat }: ReturnType<typeof phases>): Point[] =>
    curve(penalty, "objective").map(([n, value]) => [n, isFlat && !absolute ? 0 : value]);
  const now = frame.n - graphPhaseEnd;
  const truePoints = objectiveCurve(phases(trace));
  const smoothedPoints = isFlat ? [] : curve(penalty, "smoothed");

  const series: Series[] = [
    {
      label: run.setup.pairs === "sampled" ? "sampled" : "true",
      line: accent,
      now,
      points: truePoints,
    },
    {
      label: "smoothed",
      line: secondary,
      dash: [4, 3],
      now,
      points: smoothedPoints,
    },
    {
      label: "previous",
      line: muted,
      faint: true,
      points: run.previous ? objectiveCurve(phases(run.previous.trace)) : [],
    },
  ].filter(({ points }) => points.length);
  const heights = series
    .flatMap(({ points }) => points.map((point) => point[1]))
    .filter((value) => value > 0);
  const draw = (plot: Plot): void => {
    const { context, box } = plot;
    if (graph.length) {
      Object.assign(context, { strokeStyle: muted, lineWidth: 1 });
      context.stroke(new Path2D(`M${box.left + 0.5} ${box.top - 4}V${box.bottom}`));
    }
    // The gap between the two objectives closes as μ shrinks, at the pace that α sets.
    const gap = smoothedPoints.filter(([n]) => n <= now);
    shadeBetween(plot, truePoints.slice(0, gap.length), gap, secondary);
    for (const line of series.toReversed()) drawSeries(plot, line);
    if (isFlat && stopReason) writeCentred(plot, describeFlatCurve(stopReason));
  };
  return {
    headings: graph.length ? ["2  Penalty on"] : [],
    x: {
      label: graph.length ? "further iterations" : "iteration",
      kind: "count",
      domain: [0, Math.max(MIN_AXIS_ITERATIONS, penalty.length - 1)],
    },
    y: absolute
      ? { label: "objective", kind: "log", domain: logDomain(extent(heights)) }
      : { label: "change", kind: "change", domain: [-1, 0.001] },
    legend: series,
    draw,
  };
}

function describe({ run, trace, frame, stopReason }: Snapshot): string {
  const { graphPhaseEnd, graph, penalty, isFlat } = phases(trace);
  const describeChange = (what: string, entries: TraceEntry[], index: number): string =>
    `${what} went from ${formatNumber(entries[0].objective, 8)} to ${formatNumber(entries[index].objective, 8)} at iteration ${frame.n}.`;
  if (graph.length && frame.n <= graphPhaseEnd)
    return describeChange("With the penalty off, the objective", graph, frame.n);
  if (!penalty.length) return "No step has been taken.";
  const flatNote = isFlat && stopReason ? ` It was ${describeFlatCurve(stopReason)}.` : "";
  const { smoothed } = trace[frame.n];
  const rounded = smoothed === undefined ? "" : ` Smoothed, it was ${formatNumber(smoothed, 8)}.`;
  const since = graph.length ? ` The penalty came on after iteration ${graphPhaseEnd}.` : "";
  return (
    describeChange("The objective", penalty, frame.n - graphPhaseEnd) +
    since +
    rounded +
    flatNote +
    (run.previous ? " The previous run is shown in grey." : "")
  );
}

export function Objective({
  snapshot,
  children,
}: {
  snapshot: Snapshot;
  children?: ComponentChildren;
}): JSX.Element {
  const { graph } = phases(snapshot.trace);
  const plain = snapshot.run.setup.lambda === 0;
  const title = objectiveTitle(snapshot);
  if (plain && !graph.length) {
    return (
      <Placeholder title={title}>
        {snapshot.stopReason === "noPenalty"
          ? `With no penalty, the spectral start is ${AT_MINIMUM}.`
          : "No step has been taken."}
        {children}
      </Placeholder>
    );
  }
  const graphPhasePanel = graph.length ? graphPanel(snapshot, plain) : undefined;
  return (
    <Figure
      name="objective"
      title={title}
      description={describe(snapshot)}
      {...(plain && graphPhasePanel
        ? graphPhasePanel
        : { ...penaltyPanel(snapshot), leftPanel: graphPhasePanel })}
    >
      {children}
    </Figure>
  );
}
