import { extent, max } from "d3-array";
import type { JSX } from "preact";
import { Figure, type FigureProps } from "./Figure";
import { type Axis, type Domain, type Plot, padded } from "./plot";
import { theme } from "./theme";

export type Point = [x: number, y: number];

interface Curve {
  line: string;
  dash?: readonly number[];
  points: Point[];
  /** The x value of the shown iteration. The line is faint to the right of it. */
  now?: number;
  /** Whether the whole line is drawn faint, as for an earlier run. */
  faint?: boolean;
}

export interface Series extends Curve {
  label: string;
}

interface Props extends FigureProps {
  x: Omit<Axis, "domain">;
  y: Omit<Axis, "domain">;
  series: Series[];
}

function stroke({ context, box, x, y }: Plot, points: Point[]): void {
  context.beginPath();
  for (const point of points) context.lineTo(x(point[0]), Math.max(y(point[1]), box.top));
  context.stroke();
}

export function drawSeries(plot: Plot, { line, dash = [], points, now, faint }: Curve): void {
  const { context, x, y } = plot;
  const weight = theme.value.fontSize / 12;
  Object.assign(context, { strokeStyle: line, fillStyle: line, lineWidth: 1.8 * weight, lineJoin: "round" });
  context.setLineDash(dash);
  const past = points.filter((point) => point[0] <= (now ?? Infinity));
  context.globalAlpha = 0.25;
  stroke(plot, points.slice(Math.max(past.length - 1, 0)));
  context.globalAlpha = faint ? 0.55 : 1;
  stroke(plot, past);
  context.globalAlpha = 1;
  const head = past.at(-1);
  if (!head || now === undefined) return;
  context.beginPath();
  context.arc(x(head[0]), y(head[1]), 3.2 * weight, 0, 2 * Math.PI);
  context.fill();
}

/** A domain for a log axis that includes at least two powers of ten, so that the axis has ticks. */
export function logDomain([low = 1, high = 1]: Partial<Domain>): Domain {
  const [first, last] = [low, high].map((end) => Math.floor(Math.log10(end)));
  return last - first >= 2 ? [low / 1.5, high * 1.5] : [10 ** first, 10 ** (last + 1)];
}

/** A padded domain that is wide enough for rounding error not to look like a trend. */
function linearDomain([low = 0, high = 0]: Partial<Domain>): Domain {
  const lacking = Math.max(0, 1e-3 * Math.abs(high) - (high - low));
  return padded([low - lacking / 2, high + lacking / 2]);
}

export function Lines({ x, y, series, ...figure }: Props): JSX.Element {
  const drawable = ([, value]: Point): boolean => Number.isFinite(value) && (y.kind !== "log" || value > 0);
  const lines = series.map((one) => ({ ...one, points: one.points.filter(drawable) }));
  const all = lines.flatMap(({ points }) => points);
  const heights = extent(all, (point) => point[1]);
  const left = Math.min(0, all[0]?.[0] ?? 0);
  return (
    <Figure
      {...figure}
      x={{ ...x, domain: [left, max(all, (point) => point[0]) || 1] }}
      y={{ ...y, domain: y.kind === "log" ? logDomain(heights) : linearDomain(heights) }}
      legend={lines.filter(({ points }) => points.length)}
      draw={(plot) => {
        for (const line of lines.toReversed()) drawSeries(plot, line);
      }}
    />
  );
}
