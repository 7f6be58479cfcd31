// Draws the names of points beside the points.
import { least } from "d3-array";
import type { Plot } from "../../chart/plot";
import type { Placed } from "../../chart/points";
import { theme } from "../../chart/theme";
import type { PointNames } from "../../state/pointNames";
import { type Area, distance, type OccupancyGrid } from "./occupancy";
import { truncate } from "./wrap";

/** At most one label is drawn for this many square pixels, so that labels do not dominate the plot. */
const AREA_PER_NAME = 5500;
/** The side in pixels of the square in which the density around a point is measured. */
const DENSITY_WINDOW = 48;

export interface LabelSurface {
  plot: Plot;
  placed: Placed;
  occupancy: OccupancyGrid;
}

/** The distance between a point and its label. */
const gap = (): number => 0.7 * theme.value.fontSize;

function candidateAreas({ placed }: LabelSurface, point: number, width: number): Area[] {
  const [x, y, height] = [placed.xs[point], placed.ys[point], theme.value.fontSize - 2];
  return [
    { left: x + gap(), top: y - height / 2, width, height },
    { left: x - gap() - width, top: y - height / 2, width, height },
    { left: x - width / 2, top: y - gap() - height, width, height },
    { left: x - width / 2, top: y + gap(), width, height },
  ];
}

/** Draws a label with an outline in the background colour, so that it can be read over points and grid lines. */
export function drawLabel({ plot: { context }, occupancy }: LabelSurface, name: string, area: Area): void {
  Object.assign(context, { strokeStyle: theme.value.card, lineWidth: 3, lineJoin: "round" });
  occupancy.addName(area);
  context.strokeText(name, area.left, area.top + area.height / 2);
  context.fillText(name, area.left, area.top + area.height / 2);
}

/** Labels these points, even where a label hides other points. */
export function labelAll(surface: LabelSurface, points: Uint32Array, names: PointNames): void {
  const { plot, occupancy } = surface;
  const { fontSize, font, ink } = theme.value;
  Object.assign(plot.context, { font: `600 ${fontSize}px ${font}`, fillStyle: ink });
  for (const point of points) {
    const name = truncate(names.of(point));
    const best = least(candidateAreas(surface, point, plot.context.measureText(name).width), (area) =>
      occupancy.cost(area),
    );
    if (best && occupancy.cost(best) < Infinity) drawLabel(surface, name, best);
  }
}

/** Labels the most isolated points first, and only where no other point is as near to the label as its own point. */
export function labelWhereFree(surface: LabelSurface, points: Uint32Array, names: PointNames): void {
  const { plot, placed, occupancy } = surface;
  const { context, box } = plot;
  const { xs, ys, visible } = placed;
  const { fontSize, font, muted } = theme.value;
  Object.assign(context, { font: `${fontSize - 1}px ${font}`, fillStyle: muted });
  const density = (point: number): number =>
    occupancy.pointsIn({
      left: xs[point] - DENSITY_WINDOW / 2,
      top: ys[point] - DENSITY_WINDOW / 2,
      width: DENSITY_WINDOW,
      height: DENSITY_WINDOW,
    });
  const queue = Array.from(points, (point) => ({ point, density: density(point) })).sort(
    (a, b) => a.density - b.density,
  );
  const clearance = 1.15 * gap();
  let left = ((box.right - box.left) * (box.bottom - box.top)) / AREA_PER_NAME;
  for (const { point } of queue) {
    // Most points have no room for even one letter, so their names need not be measured.
    if (candidateAreas(surface, point, fontSize).every((area) => occupancy.cost(area) > 0)) continue;
    // Another point at the same position does not make the label ambiguous.
    const isElsewhere = (other: number): boolean =>
      Math.abs(xs[other] - xs[point]) + Math.abs(ys[other] - ys[point]) > 2;
    const name = truncate(names.of(point));
    const free = candidateAreas(surface, point, context.measureText(name).width).find(
      (area) =>
        occupancy.cost(area) === 0 &&
        !visible.some((other) => distance(area, xs[other], ys[other]) < clearance && isElsewhere(other)),
    );
    if (!free) continue;
    drawLabel(surface, name, free);
    if (--left < 1) return;
  }
}
