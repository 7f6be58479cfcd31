import { extent, max } from "d3-array";
import type { JSX } from "preact";
import { Figure, type FigureProps } from "./Figure";
import { type Axis, type Domain, type Plot, padded } from "./plot";

export type Point = [x: number, y: number];

export interface Series {
  label: string;
  line: string;
  dash?: readonly number[];
  points: Point[];
  /** Where the scrubber stands. The line is faint beyond it. */
  now?: number;
}

interface Props extends FigureProps {
  x: Omit<Axis, "domain">;
  y: Omit<Axis, "domain">;
  series: Series[];
}

function stroke({ context, x, y }: Plot, points: Point[]): void {
  context.beginPath();
  for (const point of points) context.lineTo(x(point[0]), y(point[1]));
  context.stroke();
}

function draw(plot: Plot, { line, dash = [], points, now }: Series): void {
  const { context, x, y } = plot;
  Object.assign(context, { strokeStyle: line, fillStyle: line, lineWidth: 1.8, lineJoin: "round" });
  context.setLineDash(dash);
  const past = points.filter((point) => point[0] <= (now ?? Infinity));
  context.globalAlpha = 0.25;
  stroke(plot, points.slice(Math.max(past.length - 1, 0)));
  context.globalAlpha = 1;
  stroke(plot, past);
  const head = past.at(-1);
  if (!head || now === undefined) return;
  context.beginPath();
  context.arc(x(head[0]), y(head[1]), 3.2, 0, 2 * Math.PI);
  context.fill();
}

/** Whole decades, so that a log axis always has ticks. */
const decades = ([low = 1, high = 1]: Partial<Domain>): Domain => [
  10 ** Math.floor(Math.log10(low)),
  10 ** (Math.floor(Math.log10(high)) + 1),
];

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
      y={{ ...y, domain: y.kind === "log" ? decades(heights) : padded(heights) }}
      legend={lines.filter(({ points }) => points.length)}
      draw={(plot) => {
        for (const line of lines.toReversed()) draw(plot, line);
      }}
    />
  );
}
