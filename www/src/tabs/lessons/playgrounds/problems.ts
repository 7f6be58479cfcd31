// The small problems of the playgrounds. Each minimises xᵀAx / 2 − bᵀx + λ‖x‖₁, with the library's own solver.

import { extent, range } from "d3-array";
import type { _SmallProblem, Path } from "varsmooth";
import type { Point } from "../../../chart/Lines";
import type { Domain } from "../../../chart/plot";
import type { Library } from "../../../worker/builds";

interface Definition {
  a: number[];
  b: number[];
  lambda: number;
  /** The part of the plane that is drawn, and in which the visitor can move the start. */
  area: [Domain, Domain];
  start: Point;
  steps: number;
}

/** A valley with the crease of ‖x‖₁ along its floor. The minimum lies on that crease. */
export const VALLEY = {
  a: [0.1, 0, 0, 0.4],
  b: [1.1, 0.64],
  lambda: 1,
  area: [
    [-0.1, 5.4],
    [-0.6, 1.1],
  ],
  start: [5, 0.9],
  steps: 500,
  minimum: [1, 0],
} satisfies Definition & { minimum: Point };

/** The values at which the lesson holds μ. */
export const HELD_MU = { large: 1, small: 0.005 };

/** The direction that is nearest to b, with a penalty that wants entries of zero. */
export const SPHERE = {
  a: Array(9).fill(0),
  b: [0.5, -0.44, 0.12],
  lambda: 0.2,
  area: [
    [-1.5, 1.5],
    [-1.5, 1.5],
  ],
  start: [-0.6, 0.65],
  steps: 100,
} satisfies Definition;

const SAMPLES_PER_SIDE = 31;

export class SmallProblem {
  readonly #problem: _SmallProblem;
  /** The least and the greatest objective in the area that is drawn. */
  readonly objectiveRange: Domain;

  constructor(
    library: Library,
    readonly definition: Definition,
  ) {
    const { a, b, lambda, area } = definition;
    this.#problem = new library._SmallProblem(Float64Array.from(a), Float64Array.from(b), lambda);
    const [across, up] = area.map(([low, high]) =>
      range(SAMPLES_PER_SIDE).map((i) => low + ((high - low) * i) / (SAMPLES_PER_SIDE - 1)),
    );
    const values = across.flatMap((x) => up.map((y) => this.objectiveAt(this.pointAt([x, y]))));
    this.objectiveRange = extent(values) as Domain;
  }

  /** The point that a position in the plane stands for. */
  pointAt(position: Point): number[] {
    return [...this.#problem.point(...position)];
  }

  objectiveAt(point: number[]): number {
    return this.#problem.objective(Float64Array.from(point));
  }

  /** A whole run. μ shrinks as in the paper, unless it is held. */
  solve(start: Point, heldMu?: number): Path {
    return this.#problem.solve(...start, this.definition.steps, heldMu);
  }
}

export const distanceToMinimum = ([x, y]: Point): number =>
  Math.hypot(x - VALLEY.minimum[0], y - VALLEY.minimum[1]);
