// Turns the calls that build a canvas path into the data of an SVG path.

export type Matrix = Pick<DOMMatrix, "a" | "b" | "c" | "d" | "e" | "f">;

export const IDENTITY: Matrix = { a: 1, b: 0, c: 0, d: 1, e: 0, f: 0 };

const [QUARTER_TURN, TURN] = [Math.PI / 2, 2 * Math.PI];

/** A thousandth of a pixel is finer than any printer. */
export const rounded = (value: number): number => Math.round(1000 * value) / 1000;

/** It has the methods of `Path2D` that figures use, and can stand in for that class. */
export class PathData {
  data: string;
  readonly #transform: () => Matrix;

  /** `transform` gives the matrix that applies to the next point, as a canvas's transform does. */
  constructor(start: string | PathData = "", transform = (): Matrix => IDENTITY) {
    this.data = typeof start === "string" ? start : start.data;
    this.#transform = transform;
  }

  #add(command: string, ...points: [x: number, y: number][]): void {
    // A canvas ignores a point that is not finite, whereas SVG would drop the rest of the path.
    if (!points.flat().every(Number.isFinite)) return;
    const { a, b, c, d, e, f } = this.#transform();
    const placed = points.map(([x, y]) => `${rounded(a * x + c * y + e)} ${rounded(b * x + d * y + f)}`);
    this.data += (this.data || command !== "L" ? command : "M") + placed.join(" ");
  }

  moveTo(x: number, y: number): void {
    this.#add("M", [x, y]);
  }

  lineTo(x: number, y: number): void {
    this.#add("L", [x, y]);
  }

  quadraticCurveTo(controlX: number, controlY: number, x: number, y: number): void {
    this.#add("Q", [controlX, controlY], [x, y]);
  }

  bezierCurveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    this.#add("C", [x1, y1], [x2, y2], [x, y]);
  }

  closePath(): void {
    if (this.data) this.data += "Z";
  }

  rect(left: number, top: number, width: number, height: number): void {
    if (!Number.isFinite(left + top + width + height)) return;
    this.moveTo(left, top);
    this.lineTo(left + width, top);
    this.lineTo(left + width, top + height);
    this.lineTo(left, top + height);
    this.closePath();
  }

  roundRect(left: number, top: number, width: number, height: number, wanted = 0): void {
    const radius = Math.min(wanted, width / 2, height / 2);
    const [x0, y0, x1, y1] = [left + radius, top + radius, left + width - radius, top + height - radius];
    this.moveTo(left, y0);
    const centres = [x0, y0, x1, y0, x1, y1, x0, y1];
    for (let corner = 0; corner < 4; corner++) {
      const from = (corner + 2) * QUARTER_TURN;
      this.arc(centres[2 * corner], centres[2 * corner + 1], radius, from, from + QUARTER_TURN);
    }
    this.closePath();
  }

  arc(x: number, y: number, radius: number, from: number, to: number, anticlockwise = false): void {
    this.ellipse(x, y, radius, radius, 0, from, to, anticlockwise);
  }

  /** Adds one Bézier curve for each quarter turn, because those stay right under any transform and SVG's arcs do not. */
  ellipse(
    x: number,
    y: number,
    radiusX: number,
    radiusY: number,
    rotation: number,
    from: number,
    to: number,
    anticlockwise = false,
  ): void {
    const direction = anticlockwise ? -1 : 1;
    const ahead = direction * (to - from);
    const sweep = direction * (ahead >= TURN ? TURN : ((ahead % TURN) + TURN) % TURN);
    /** The point at `angle`, moved along the tangent by `along` radii. */
    const at = (angle: number, along = 0): [number, number] => {
      const u = radiusX * (Math.cos(angle) - along * Math.sin(angle));
      const v = radiusY * (Math.sin(angle) + along * Math.cos(angle));
      const [cos, sin] = [Math.cos(rotation), Math.sin(rotation)];
      return [x + u * cos - v * sin, y + u * sin + v * cos];
    };
    this.#add("L", at(from));
    const pieces = Math.ceil(Math.abs(sweep) / QUARTER_TURN - 1e-9);
    const handle = (4 / 3) * Math.tan(sweep / pieces / 4);
    for (let piece = 0; piece < pieces; piece++) {
      const [start, end] = [piece, piece + 1].map((step) => from + (sweep * step) / pieces);
      this.#add("C", at(start, handle), at(end, -handle), at(end));
    }
  }
}
