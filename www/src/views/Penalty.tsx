// The penalty over a histogram of the entries that it acts on, and its corner with the envelope that rounds it.

import type { JSX } from "preact";
import { Figure, type Panel } from "../chart/Figure";
import { drawSeries, type Point } from "../chart/Lines";
import { lineHeight } from "../chart/legend";
import type { Plot } from "../chart/plot";
import { theme } from "../chart/theme";
import { formatInteger, formatNumber, percent } from "../format";
import { METHODS, usesBeta } from "../job/settings";
import type { Snapshot } from "../state/run";
import { blockEntryOf, type PenaltyPicture } from "../worker/penaltyPicture";
import { shadeBetween, writeLabel } from "./marks";
import { Placeholder } from "./Placeholder";

/** A bar has the full height when its bin holds this share of the entries. Heights go with the square root. */
const FULL_BAR_SHARE = 0.55;
/** The axis of the cost ends at this multiple of λ·k/N, so that the curves of any two runs can be compared. */
const TOP_COST = 0.45;
/** SCAD levels off at this multiple of β. */
const SCAD_SHOULDER = 3.7;

const pointsOf = (z: Float64Array, values: Float64Array): Point[] =>
  Array.from(z, (at, i) => [at, values[i]]);

/** The size of entry up to which the penalty pulls towards zero. */
function reachOf({ method, lambda, beta }: Snapshot["run"]["setup"]): number {
  if (lambda === 0) return 0;
  return usesBeta(method) ? beta * (method === "scad" ? SCAD_SHOULDER : 1) : Infinity;
}

function histogramPanel({ run: { setup }, penalty, trace, frame }: Snapshot): Panel {
  const { range, shares, whole } = penalty;
  const { accent, muted, ink } = theme.value;
  const [blockEntry, reach] = [blockEntryOf(setup), reachOf(setup)];
  const isOn = trace[frame.n].phase !== "graph";
  const top = TOP_COST * blockEntry * setup.lambda || 1;

  const draw = (frame: Plot): void => {
    const { context, x } = frame;
    // The line under the bars is labelled with the two values that matter, in place of ticks.
    const box = { ...frame.box, bottom: frame.box.bottom - lineHeight() };
    const plot = { ...frame, box, y: frame.y.copy().range([box.bottom, box.top]) };
    const binWidth = (range[1] - range[0]) / shares.length;
    shares.forEach((share, bin) => {
      const low = range[0] + bin * binWidth;
      const height = (box.bottom - box.top) * Math.min(1, Math.sqrt(share / FULL_BAR_SHARE));
      const isPulled = isOn && Math.abs(low + binWidth / 2) < reach;
      Object.assign(context, { fillStyle: isPulled ? accent : muted, globalAlpha: isPulled ? 0.5 : 0.3 });
      context.fillRect(x(low), box.bottom - height, 0.85 * (x(low + binWidth) - x(low)), height);
    });
    Object.assign(context, { fillStyle: muted, globalAlpha: 1 });
    context.fillRect(box.left, box.bottom, box.right - box.left, 1);
    const labelLine = box.bottom + 0.7 * lineHeight();
    for (const at of [0, blockEntry]) context.fillRect(x(at), box.bottom, 1, 3);
    writeLabel(plot, "0", [x(0), labelLine], muted);
    writeLabel(plot, `k/N = ${formatNumber(blockEntry, 2)}`, [x(blockEntry), labelLine], muted);
    if (!whole) return;
    drawSeries(plot, {
      line: ink,
      points: pointsOf(whole.z, whole.penalty).filter(([, cost]) => cost <= top),
      now: isOn ? undefined : -Infinity,
    });
    if (!usesBeta(setup.method)) return;
    const isInRange = setup.beta < range[1];
    const label = `β = ${formatNumber(setup.beta, 2)}${isInRange ? "" : " →"}`;
    // The label keeps clear of the tall bar at zero.
    const across = Math.max(x(setup.beta), x(binWidth)) + 4;
    writeLabel(plot, label, [across, box.top + lineHeight() / 2 - 3], accent, "left");
    if (isInRange) {
      context.fillStyle = accent;
      context.fillRect(x(setup.beta), box.top, 1, box.bottom - box.top);
    }
  };
  return {
    x: { label: "an entry of UUᵀ", domain: range },
    y: { label: "its cost", domain: [0, top], kind: "unmarked" },
    headings: ["Entries of UUᵀ", "Entries"],
    legend: whole ? [{ label: `${METHODS[setup.method]} cost`, line: ink }] : [],
    draw,
  };
}

function cornerPanel({ range, corner }: PenaltyPicture): Panel | undefined {
  if (!corner) return undefined;
  const { ink, secondary } = theme.value;
  const [penalty, envelope] = [corner.penalty, corner.envelope].map((values) => pointsOf(corner.z, values));
  const [[left, top]] = penalty;
  const magnification = Number(((range[1] - range[0]) / (-2 * left)).toPrecision(1));
  return {
    x: { label: "an entry of UUᵀ", domain: [left, -left] },
    y: { label: "its cost", domain: [0, top], kind: "unmarked" },
    headings: [`The corner at 0, ×${formatInteger(magnification)}`, "The corner at 0", "Corner"],
    draw: (frame) => {
      const box = { ...frame.box, bottom: frame.box.bottom - lineHeight() };
      const plot = { ...frame, box, y: frame.y.copy().range([box.bottom, box.top]) };
      shadeBetween(plot, penalty, envelope, secondary);
      drawSeries(plot, { line: ink, points: penalty });
      drawSeries(plot, { line: secondary, points: envelope });
      const [mu, place] = [`μ = ${formatNumber(corner.mu, 2)}`, box.bottom + 0.7 * lineHeight()];
      const named = `envelope, ${mu}`;
      const fits = plot.context.measureText(named).width < box.right - box.left;
      writeLabel(plot, fits ? named : mu, [plot.x(0), place], secondary);
    },
  };
}

function describeHistogram({ run: { setup }, penalty }: Snapshot): string {
  const entries = `A histogram of the entries of UUᵀ, of which ${percent(penalty.nearZero)} are near zero.`;
  if (!penalty.whole) return `${entries} There is no penalty.`;
  const reach = reachOf(setup);
  const shape = reach < Infinity ? `stops growing at ${formatNumber(reach, 2)}` : "grows without end";
  return `${entries} The ${METHODS[setup.method]} cost of an entry ${shape}.`;
}

const describeCorner = ({ corner }: PenaltyPicture): string =>
  corner
    ? `The Moreau envelope rounds the penalty's corner at zero, with μ = ${formatNumber(corner.mu, 2)}.`
    : "";

/** The penalty over the entries. With `showsCorner`, a second panel magnifies the corner at zero. */
export function Penalty({
  snapshot,
  showsCorner = true,
}: {
  snapshot: Snapshot;
  showsCorner?: boolean;
}): JSX.Element {
  const corner = showsCorner ? cornerPanel(snapshot.penalty) : undefined;
  return (
    <Figure
      name="penalty"
      title="The penalty"
      description={describeHistogram(snapshot) + (corner ? ` ${describeCorner(snapshot.penalty)}` : "")}
      {...histogramPanel(snapshot)}
      leftPanel={corner}
    />
  );
}

/** The penalty's corner alone. */
export function Corner({ snapshot: { penalty } }: { snapshot: Snapshot }): JSX.Element {
  const [title, panel] = ["The penalty and its envelope", cornerPanel(penalty)];
  if (!panel) return <Placeholder title={title}>This run has not smoothed a penalty.</Placeholder>;
  return <Figure name="corner" title={title} description={describeCorner(penalty)} {...panel} />;
}
