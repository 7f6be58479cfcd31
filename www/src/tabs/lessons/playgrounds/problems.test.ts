// Checks what the playgrounds' texts claim for every setting, where e2e/claims.spec.ts checks a few on screen.

import { range } from "d3-array";
import * as library from "varsmooth";
import { expect, test } from "vitest";
import type { Point } from "../../../chart/Lines";
import { readFile } from "../../../testing/solve";
import { isInFront, project, unproject } from "./globe";
import { distanceToMinimum, SmallProblem, SPHERE, VALLEY } from "./problems";

library.initSync({ module: readFile("pkg/varsmooth_bg.wasm") });
const [valley, sphere] = [VALLEY, SPHERE].map((definition) => new SmallProblem(library, definition));

const finalDistance = (heldMu?: number): number =>
  distanceToMinimum(valley.solve(VALLEY.start, heldMu).iterates.at(-1)?.position ?? VALLEY.start);

test("the point that is marked as the valley's minimum is lower than all around it", () => {
  const [x, y] = VALLEY.minimum;
  const around = range(0, 2 * Math.PI, 0.1).map((angle) =>
    valley.objectiveAt([x + 1e-3 * Math.cos(angle), y + 1e-3 * Math.sin(angle)]),
  );
  expect(Math.min(...around)).toBeGreaterThan(valley.objectiveAt(VALLEY.minimum));
});

test("no held μ on the slider ends as near to the minimum as the shrinking one", () => {
  const held = range(-3, 0.01, 0.02).map((power) => finalDistance(Number((10 ** power).toPrecision(2))));
  expect(Math.min(...held)).toBeGreaterThan(finalDistance());
});

test("from any start that the visitor can choose, every iterate has length 1 and the third entry ends near zero", () => {
  const starts = range(-1.5, 1.6, 0.25).flatMap((x) => range(-1.5, 1.6, 0.25).map((y): Point => [x, y]));
  for (const start of starts) {
    const { iterates } = sphere.solve(start);
    expect(Math.max(...iterates.map(({ point }) => Math.abs(Math.hypot(...point) - 1)))).toBeLessThan(1e-12);
    expect(Math.abs(iterates[iterates.length - 1].point[2]), String(start)).toBeLessThan(0.05);
  }
});

test("the sphere is seen the same way round as the plane, and a place on its picture gives its point back", () => {
  const [origin, right, above] = (
    [
      [0, 0],
      [0.3, 0],
      [0, 0.3],
    ] as Point[]
  ).map((at) => sphere.pointAt(at));
  expect([origin, right, above].every(isInFront)).toBe(true);
  expect(project(right)[0]).toBeGreaterThan(project(origin)[0] + 0.3);
  expect(project(above)[1]).toBeGreaterThan(project(origin)[1] + 0.3);
  expect(unproject(project(right))).toEqual(right.map((entry) => expect.closeTo(entry, 12)));
});
