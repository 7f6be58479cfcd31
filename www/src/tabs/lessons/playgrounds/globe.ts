// A view of the unit sphere from a little above and to one side of the point that the plane's origin stands for.

import type { Point } from "../../../chart/Lines";

const [TURN, TILT] = [0.12, 0.3];
const { cos, sin } = Math;

/** The directions to the right, upwards and towards the viewer. The signs keep the plane's own orientation. */
const [RIGHT, UP, TOWARDS] = [
  [-sin(TURN), -cos(TURN), 0],
  [-sin(TILT) * cos(TURN), sin(TILT) * sin(TURN), -cos(TILT)],
  [cos(TILT) * cos(TURN), -cos(TILT) * sin(TURN), -sin(TILT)],
];

const along = (point: number[], direction: number[]): number =>
  point[0] * direction[0] + point[1] * direction[1] + point[2] * direction[2];

export const project = (point: number[]): Point => [along(point, RIGHT), along(point, UP)];

export const isInFront = (point: number[]): boolean => along(point, TOWARDS) >= 0;

/** The point of the sphere that is seen at a place. A place beyond the outline gives the nearest point of the outline. */
export function unproject([across, up]: Point): number[] {
  const radius = Math.hypot(across, up);
  const [shrink, depth] = radius > 1 ? [1 / radius, 0] : [1, Math.sqrt(1 - radius ** 2)];
  return [0, 1, 2].map((i) => shrink * (across * RIGHT[i] + up * UP[i]) + depth * TOWARDS[i]);
}

/** Splits a curve on the sphere into the stretches that are in front and those that are behind. */
export function stretches(points: number[][]): { isFront: boolean; points: Point[] }[] {
  const found: ReturnType<typeof stretches> = [];
  for (const point of points) {
    const [last, isFront] = [found.at(-1), isInFront(point)];
    last?.points.push(project(point));
    if (last?.isFront !== isFront) found.push({ isFront, points: [project(point)] });
  }
  return found;
}
