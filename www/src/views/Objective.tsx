// The objective, with a panel and a scale for each phase.
import { extent } from "d3-array";
import type { ComponentChildren, JSX } from "preact";
import type { StopReason, TraceEntry } from "varsmooth";
import { Figure, type Panel } from "../chart/Figure";
import { decades, drawSeries, type Point, type Series } from "../chart/Lines";
import { type Plot, write } from "../chart/plot";
import { theme } from "../chart/theme";
import { short, whole } from "../format";
import { phases } from "../state/phases";
import { ghostOf, type Snapshot } from "../state/signals";
import { Absent } from "./Placeholder";

const AT_MINIMUM = "already at its minimum";

/** A level curve that was cut short has not been shown to be at a minimum. */
const idleness = (stop: StopReason): string => (stop === "maxIterations" ? "almost unchanged" : AT_MINIMUM);

/** The axis of the penalty's iterations is at least this long, so that it holds still from run to run. */
const USUAL_LIMIT = 500;

export const objectiveTitle = (...of: Snapshot[]): string =>
  of.some(({ run }) => run.setup.pairs === "sampled") ? "The sampled objective" : "The objective";

function graphPanel({ trace, frame, run }: Snapshot, alone: boolean): Panel {
  const { graph, handover } = phases(trace);
  // Where the graph falls apart the least value is zero, and the last digits on the way there mean nothing.
  const floor = 1e-3 * (run.setup.eigenvalues.at(-1) || 1e-6);
  const points = graph.map(({ n, objective }): Point => [n, Math.max(objective, floor)]);
  return {
    headings: alone ? [] : ["1  Graph alone", "1  Graph"],
    x: { label: "iteration", kind: "whole", domain: [0, handover] },
    y: { label: "objective", kind: "log", domain: decades(extent(points, (point) => point[1])) },
    draw: (plot) =>
      drawSeries(plot, { line: theme.value.accent, points, now: frame.n <= handover ? frame.n : undefined }),
  };
}

function penaltyPanel(snapshot: Snapshot): Panel {
  const { trace, frame, run, stopReason } = snapshot;
  const { handover, graph, penalty, flat } = phases(trace);
  const { accent, second, muted } = theme.value;
  // These two begin far from any answer, so a share of the first value would say little.
  const absolute = run.setup.start === "cold" || run.setup.method === "relax";
  const curve = (entries: TraceEntry[], of: "objective" | "smoothed"): Point[] =>
    entries.flatMap((entry, index): Point[] => {
      const value = entry[of];
      if (value === undefined) return [];
      // An entry's smoothed value is taken before its step.
      return [[of === "smoothed" ? index - 1 : index, absolute ? value : value / entries[0].objective - 1]];
    });
  const level = ({ penalty, flat }: ReturnType<typeof phases>): Point[] =>
    curve(penalty, "objective").map(([n, value]) => [n, flat && !absolute ? 0 : value]);
  const now = frame.n - handover;
  const ghost = ghostOf(run);
  const series: Series[] = [
    {
      label: run.setup.pairs === "sampled" ? "sampled" : "true",
      line: accent,
      now,
      points: level(phases(trace)),
    },
    { label: "smoothed", line: second, dash: [4, 3], now, points: flat ? [] : curve(penalty, "smoothed") },
    { label: "before", line: muted, faint: true, points: ghost ? level(phases(ghost.report.trace)) : [] },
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
    for (const line of series.toReversed()) drawSeries(plot, line);
    if (flat && stopReason) write(plot, idleness(stopReason));
  };
  return {
    headings: graph.length
      ? [`2  Penalty on${penalty.length ? ` after ${whole(handover)}` : ""}`, "2  Penalty on"]
      : [],
    x: {
      label: graph.length ? "iterations since" : "iteration",
      kind: "count",
      domain: [0, Math.max(USUAL_LIMIT, penalty.length - 1)],
    },
    y: absolute
      ? { label: "objective", kind: "log", domain: decades(extent(heights)) }
      : { label: "change", kind: "change", domain: [-1, 0.001] },
    legend: series,
    draw,
  };
}

function describe({ run, trace, frame, stopReason }: Snapshot): string {
  const { handover, graph, penalty, flat } = phases(trace);
  const went = (what: string, entries: TraceEntry[], index: number): string =>
    `${what} went from ${short(entries[0].objective, 8)} to ${short(entries[index].objective, 8)} at iteration ${frame.n}.`;
  if (graph.length && frame.n <= handover) return went("With the penalty off, the objective", graph, frame.n);
  if (!penalty.length) return "No step has been taken.";
  const idle = flat && stopReason ? ` It was ${idleness(stopReason)}.` : "";
  const { smoothed } = trace[frame.n];
  const rounded = smoothed === undefined ? "" : ` Smoothed, it was ${short(smoothed, 8)}.`;
  const since = graph.length ? ` The penalty came on after iteration ${handover}.` : "";
  return (
    went("The objective", penalty, frame.n - handover) +
    since +
    rounded +
    idle +
    (ghostOf(run) ? " The run before is shown in grey." : "")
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
      <Absent title={title}>
        {snapshot.stopReason === "noPenalty"
          ? `With no penalty, the spectral start is ${AT_MINIMUM}.`
          : "No step has been taken."}
        {children}
      </Absent>
    );
  }
  const first = graph.length ? graphPanel(snapshot, plain) : undefined;
  return (
    <Figure
      name="objective"
      title={title}
      description={describe(snapshot)}
      {...(plain && first ? first : { ...penaltyPanel(snapshot), lead: first })}
    >
      {children}
    </Figure>
  );
}
