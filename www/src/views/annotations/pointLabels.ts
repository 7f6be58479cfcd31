// Points' names, each beside its point.
import { least } from "d3-array";
import type { Plot } from "../../chart/plot";
import type { Placed } from "../../chart/points";
import { theme } from "../../chart/theme";
import type { PointNames } from "../../state/pointNames";
import { type Area, distance, type Room } from "./occupancy";
import { shortened } from "./wrap";

/** One name for this many square pixels at most, which keeps the points the main thing. */
const AREA_PER_NAME = 5500;
/** The side of the square in which a point's company is counted, in pixels. */
const SURROUNDINGS = 48;

export interface Sheet {
  plot: Plot;
  placed: Placed;
  room: Room;
}

/** Between a point and its name. */
const gap = (): number => 0.7 * theme.value.text;

function spots({ placed }: Sheet, point: number, width: number): Area[] {
  const [x, y, height] = [placed.xs[point], placed.ys[point], theme.value.text - 2];
  return [
    { left: x + gap(), top: y - height / 2, width, height },
    { left: x - gap() - width, top: y - height / 2, width, height },
    { left: x - width / 2, top: y - gap() - height, width, height },
    { left: x - width / 2, top: y + gap(), width, height },
  ];
}

/** With a rim in the card's colour, so that it can be read over points and rules. */
function write({ plot: { context }, room }: Sheet, name: string, area: Area): void {
  Object.assign(context, { strokeStyle: theme.value.card, lineWidth: 3, lineJoin: "round" });
  room.addName(area);
  context.strokeText(name, area.left, area.top + area.height / 2);
  context.fillText(name, area.left, area.top + area.height / 2);
}

/** Names these points even where that hides others. */
export function nameEach(sheet: Sheet, points: Uint32Array, names: PointNames): void {
  const { plot, room } = sheet;
  const { text, font, ink } = theme.value;
  Object.assign(plot.context, { font: `600 ${text}px ${font}`, fillStyle: ink });
  for (const point of points) {
    const name = shortened(names.of(point));
    const best = least(spots(sheet, point, plot.context.measureText(name).width), (area) => room.cost(area));
    if (best && room.cost(best) < Infinity) write(sheet, name, best);
  }
}

/** Names the loneliest points first, and only where no other point is as near to the name as its own. */
export function nameWhereRoom(sheet: Sheet, points: Uint32Array, names: PointNames): void {
  const { plot, placed, room } = sheet;
  const { context, box } = plot;
  const { xs, ys, visible } = placed;
  const { text, font, muted } = theme.value;
  Object.assign(context, { font: `${text - 1}px ${font}`, fillStyle: muted });
  const company = (point: number): number =>
    room.pointsIn({
      left: xs[point] - SURROUNDINGS / 2,
      top: ys[point] - SURROUNDINGS / 2,
      width: SURROUNDINGS,
      height: SURROUNDINGS,
    });
  const queue = Array.from(points, (point) => ({ point, company: company(point) })).sort(
    (a, b) => a.company - b.company,
  );
  const clearance = 1.15 * gap();
  let left = ((box.right - box.left) * (box.bottom - box.top)) / AREA_PER_NAME;
  for (const { point } of queue) {
    // Most points have no room for even one letter, and are spared the measuring.
    if (spots(sheet, point, text).every((area) => room.cost(area) > 0)) continue;
    // A point on the very same spot has as good a claim to the name.
    const isRival = (other: number): boolean =>
      Math.abs(xs[other] - xs[point]) + Math.abs(ys[other] - ys[point]) > 2;
    const name = shortened(names.of(point));
    const free = spots(sheet, point, context.measureText(name).width).find(
      (area) =>
        room.cost(area) === 0 &&
        !visible.some((other) => distance(area, xs[other], ys[other]) < clearance && isRival(other)),
    );
    if (!free) continue;
    write(sheet, name, free);
    if (--left < 1) return;
  }
}
