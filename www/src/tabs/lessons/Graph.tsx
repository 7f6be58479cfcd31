// The graph with its edges in front, whole and in a close-up. In the usual plot of the data, the dots hide short edges.

import { max, range } from "d3-array";
import type { JSX } from "preact";
import { Figure } from "../../chart/Figure";
import type { Point } from "../../chart/Lines";
import type { Axis, Plot } from "../../chart/plot";
import { theme } from "../../chart/theme";
import { count } from "../../format";
import { display } from "../../state/display";
import type { Snapshot } from "../../state/run";
import { useAnswer } from "../../state/useAnswer";
import { planeOf } from "../../views/data/plane";
import { clipToBox, drawDot, drawLine } from "./playgrounds/drawing";

/** The close-up reaches this many times as far as the longest edge that it marks. */
const CLOSE_UP_REACH = 1.7;

export function Graph({
  snapshot: { run },
  isCloseUp,
}: {
  snapshot: Snapshot;
  isCloseUp?: boolean;
}): JSX.Element {
  const { x, y, cloud } = planeOf(run, { ...display.peek(), x: "", y: "" }, []);
  const ends = useAnswer(run.solver, true, (engine) => engine.problem.edges()) ?? [];
  const edges = range(0, ends.length, 2).map((i) => [ends[i], ends[i + 1]]);
  const place = (point: number): Point => [cloud.xs[point], cloud.ys[point]];
  const { accent, secondary, ink } = theme.value;
  const { neighbors, components } = run.setup.graph;

  // The first point's edges are marked. It also has an edge to each point that has it as a neighbour.
  const centre = place(0);
  const distanceTo = ([across, up]: Point): number => Math.hypot(across - centre[0], up - centre[1]);
  const nearest = edges
    .flatMap((edge) => (edge.includes(0) ? [place(edge[0] || edge[1])] : []))
    .sort((a, b) => distanceTo(a) - distanceTo(b))
    .slice(0, neighbors);
  const reach = CLOSE_UP_REACH * (max(nearest, distanceTo) ?? 1);
  const axisOf = (axis: Axis, middle: number): Axis => ({
    ...axis,
    kind: "unmarked",
    domain: isCloseUp ? [middle - reach, middle + reach] : axis.domain,
  });

  const draw = (plot: Plot): void => {
    clipToBox(plot);
    plot.context.globalAlpha = isCloseUp ? 0.3 : 0.55;
    for (const edge of edges) drawLine(plot, edge.map(place), accent, isCloseUp ? 1 : 0.6);
    plot.context.globalAlpha = 1;
    for (const end of nearest) drawLine(plot, [centre, end], secondary, isCloseUp ? 2.2 : 1.2);
    for (let point = 0; point < cloud.xs.length; point++)
      drawDot(plot, place(point), ink, isCloseUp ? 3.5 : 1.1);
    drawDot(plot, centre, secondary, isCloseUp ? 6.5 : 3);
  };
  const caption = isCloseUp
    ? `One point and its ${nearest.length} nearest neighbours.`
    : `${count(edges.length, "edge")}, in ${count(components, "separate piece")}.`;
  return (
    <Figure
      name={isCloseUp ? "close-up" : "graph"}
      title={isCloseUp ? "A closer look" : "The graph"}
      description={caption}
      x={axisOf(x, centre[0])}
      y={axisOf(y, centre[1])}
      aspect="units"
      draw={draw}
    >
      {caption}
    </Figure>
  );
}
