// The Cayley parametrization of the sphere: the plane in which the solver moves, beside the sphere that it stands for.

import { useSignal } from "@preact/signals";
import { range } from "d3-array";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { Figure } from "../../../chart/Figure";
import type { Point } from "../../../chart/Lines";
import type { Domain, Plot } from "../../../chart/plot";
import { theme } from "../../../chart/theme";
import type { Library } from "../../../worker/builds";
import { ContourMap, clipToBox, drawDot, drawLine, formatFixed, subdivided } from "./drawing";
import { isInFront, project, stretches, unproject } from "./globe";
import { Handle } from "./Handle";
import { SmallProblem, SPHERE } from "./problems";
import { usePlayback } from "./usePlayback";

const GRID_SPACING = 0.25;
/** The grid reaches this far from the origin, which is beyond what the plane's figure shows. */
const GRID_REACH = 3;
const SPHERE_DOMAIN: Domain = [-1.03, 1.03];

/** The grid's straight lines, each with many points. The two axes are marked. */
const GRID = range(-GRID_REACH, GRID_REACH + GRID_SPACING, GRID_SPACING).flatMap((at) => {
  const line = subdivided(
    [
      [at, -GRID_REACH],
      [at, GRID_REACH],
    ],
    120,
  );
  return [line, line.map(([x, y]): Point => [y, x])].map((points, turn) => ({
    points,
    isAxis: at === 0,
    isUpright: turn === 0,
  }));
});

interface Props {
  problem: SmallProblem;
  /** The positions in the plane so far, from the start. */
  positions: Point[];
  showsObjective: boolean;
  onMoveStart(to: Point): void;
}

function PlaneAndSphere({ problem, positions, showsObjective, onMoveStart }: Props): JSX.Element {
  const { accent, secondary, muted } = theme.value;
  const [planeMap, sphereMap, gridOnSphere] = useMemo(() => {
    const mapOf = (pointAt: (at: Point) => number[]): ContourMap =>
      new ContourMap((at) => problem.objectiveAt(pointAt(at)), problem.objectiveRange);
    const grid = GRID.flatMap((line) =>
      stretches(line.points.map((at) => problem.pointAt(at))).flatMap(({ isFront, points }) =>
        isFront ? { ...line, points } : [],
      ),
    );
    return [mapOf((at) => problem.pointAt(at)), mapOf(unproject), grid] as const;
  }, [problem]);
  const [start, now] = [positions[0], positions[positions.length - 1]];
  const point = problem.pointAt(now);

  const drawGrid = (plot: Plot, lines: typeof GRID): void => {
    for (const { points, isAxis, isUpright } of lines) {
      plot.context.globalAlpha = isAxis ? 0.8 : showsObjective ? 0.16 : 0.4;
      if (showsObjective) drawLine(plot, points, muted, 1);
      else drawLine(plot, points, isUpright ? accent : secondary, isAxis ? 2 : 1);
    }
    plot.context.globalAlpha = 1;
  };
  const drawPlane = (plot: Plot): void => {
    if (showsObjective) planeMap.draw(plot);
    clipToBox(plot);
    drawGrid(
      plot,
      GRID.map(({ points, ...line }) => ({ ...line, points: [points[0], points[points.length - 1]] })),
    );
    drawLine(plot, positions, secondary, 2);
    for (const position of positions) drawDot(plot, position, secondary, 2.6);
    drawDot(plot, start, accent, 7);
    if (showsObjective) drawDot(plot, now, secondary, 6);
  };
  const drawSphere = (plot: Plot): void => {
    const { context, x, y } = plot;
    const outline = (): void => {
      context.beginPath();
      context.arc(x(0), y(0), x(1) - x(0), 0, 2 * Math.PI);
    };
    if (showsObjective) {
      context.save();
      outline();
      context.clip();
      sphereMap.draw(plot);
      context.restore();
    }
    drawGrid(plot, gridOnSphere);
    outline();
    Object.assign(context, { strokeStyle: muted, lineWidth: 1.2 });
    context.stroke();
    for (const { isFront, points } of stretches(subdivided(positions, 12).map((at) => problem.pointAt(at))))
      drawLine(plot, points, secondary, 2, isFront ? [] : [3, 4]);
    const mark = (position: Point, colour: string, radius: number): void => {
      const onSphere = problem.pointAt(position);
      drawDot(plot, project(onSphere), colour, radius, !isInFront(onSphere));
    };
    for (const position of positions) mark(position, secondary, 2.6);
    mark(start, accent, 7);
    if (showsObjective) mark(now, secondary, 6);
  };

  const [y, u, length] = [formatFixed(now), formatFixed(point), Math.hypot(...point).toFixed(6)];
  const side = isInFront(point) ? "" : ", on the far side";
  return (
    <>
      <Figure
        name="plane"
        title="The plane"
        description={`A plane with a square grid. The position is y = (${y}).`}
        x={{ label: "", domain: SPHERE.area[0], kind: "unmarked" }}
        y={{ label: "", domain: SPHERE.area[1], kind: "unmarked" }}
        footnote={`y = (${y})`}
        aspect="units"
        draw={drawPlane}
        overlay={(plot) => (
          <Handle
            plot={plot}
            label={showsObjective ? "The start" : "The position y"}
            at={start}
            within={SPHERE.area}
            onMove={onMoveStart}
          />
        )}
      >
        <var>y</var> = <strong>({y})</strong>
      </Figure>
      <Figure
        name="sphere"
        title="The sphere"
        description={`The grid, wrapped around a sphere. The point is u = (${u})${side}, of length ${length}.`}
        x={{ label: "", domain: SPHERE_DOMAIN, kind: "unmarked" }}
        y={{ label: "", domain: SPHERE_DOMAIN, kind: "unmarked" }}
        footnote={`u = (${u})${side}`}
        aspect="square"
        draw={drawSphere}
      >
        <var>u</var> = <strong>({u})</strong>, of length <strong>{length}</strong>
        {side}
      </Figure>
    </>
  );
}

/** The map alone: the visitor moves a position in the plane. */
export function CayleyMap({ library }: { library: Library }): JSX.Element {
  const problem = useMemo(() => new SmallProblem(library, SPHERE), []);
  const position = useSignal<Point>([0.5, 0.25]);
  return (
    <PlaneAndSphere
      problem={problem}
      positions={[position.value]}
      showsObjective={false}
      onMoveStart={(to) => (position.value = to)}
    />
  );
}

/** A run of the solver, from a start that the visitor moves. */
export function CayleyRun({ library }: { library: Library }): JSX.Element {
  const problem = useMemo(() => new SmallProblem(library, SPHERE), []);
  const start = useSignal<Point>(SPHERE.start);
  const paths = useMemo(() => [problem.solve(start.value)], [start.value]);
  const positions = paths[0].iterates.slice(0, usePlayback(paths) + 1).map(({ position }) => position);
  return (
    <PlaneAndSphere
      problem={problem}
      positions={positions}
      showsObjective
      onMoveStart={(to) => (start.value = to)}
    />
  );
}
