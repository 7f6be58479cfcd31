// A grid that records which parts of a plot are taken by points and by labels.
import type { Plot } from "../../chart/plot";

/** The side of a cell, in pixels. */
const CELL = 4;
const [POINT, NAME] = [1, 2];

export interface Area {
  left: number;
  top: number;
  width: number;
  height: number;
}

export class OccupancyGrid {
  readonly #box: Plot["box"];
  readonly #columns: number;
  readonly #cells: Uint8Array;

  constructor(box: Plot["box"]) {
    this.#box = box;
    this.#columns = Math.ceil(box.right / CELL) + 1;
    this.#cells = new Uint8Array(this.#columns * (Math.ceil(box.bottom / CELL) + 1));
  }

  #visit({ left, top, width, height }: Area, visit: (cell: number) => void): void {
    const [first, last] = [Math.floor(left / CELL), Math.floor((left + width) / CELL)];
    for (let row = Math.floor(top / CELL); row <= (top + height) / CELL; row++)
      for (let column = first; column <= last; column++) visit(row * this.#columns + column);
  }

  addPoint(x: number, y: number): void {
    this.#cells[Math.floor(y / CELL) * this.#columns + Math.floor(x / CELL)] |= POINT;
  }

  /** Adds a marker that may be larger than a cell. */
  addDisc(x: number, y: number, radius: number): void {
    const reach = Math.max(radius - CELL / 2, 0);
    const area = { left: x - reach, top: y - reach, width: 2 * reach, height: 2 * reach };
    this.#visit(area, (cell) => (this.#cells[cell] |= POINT));
  }

  addName({ left, top, width, height }: Area): void {
    const spaced = { left: left - CELL, top: top - 1, width: width + 2 * CELL, height: height + 2 };
    this.#visit(spaced, (cell) => (this.#cells[cell] |= NAME));
  }

  /** The number of cells in an area that hold points. */
  pointsIn(area: Area): number {
    let found = 0;
    this.#visit(area, (cell) => (found += this.#cells[cell] & POINT));
    return found;
  }

  /**
   * The number of cells with points that a label here would hide. It is infinite on another label or outside the plot.
   */
  cost(area: Area): number {
    const { left, top, right, bottom } = this.#box;
    if (
      area.left < left ||
      area.top < top ||
      area.left + area.width > right ||
      area.top + area.height > bottom
    )
      return Infinity;
    let cost = 0;
    this.#visit(area, (cell) => (cost += this.#cells[cell] & NAME ? Infinity : this.#cells[cell]));
    return cost;
  }
}

/** The distance from a position to an area, which is 0 inside the area. */
export function distance({ left, top, width, height }: Area, x: number, y: number): number {
  const [across, down] = [Math.max(left - x, 0, x - left - width), Math.max(top - y, 0, y - top - height)];
  return Math.sqrt(across * across + down * down);
}
