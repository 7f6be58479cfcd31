// What the playgrounds' figures have in common: dots, paths, and an objective drawn as a contour map.

import { pairs } from "d3-array";
import type { Point } from "../../../chart/Lines";
import type { Domain, Plot } from "../../../chart/plot";
import { channels, theme } from "../../../chart/theme";

const BANDS = 12;
/** The objective is evaluated at every so many pixels, and interpolated between them. */
const SAMPLE_SPACING = 4;
/** The opacity of the colour in the lowest band. */
const DEEPEST_SHADE = 0.42;

/** Numbers with two decimals, so that a line of them holds still as they change. */
export const formatFixed = (values: number[]): string =>
  values
    .map((value) =>
      value
        .toFixed(2)
        .replace(/^-(?=0\.00)/, "")
        .replace("-", "−"),
    )
    .join(", ");

/** Lines and dots grow with the font, for a projector. */
export const weight = (): number => theme.value.fontSize / 12;

export const toPixels = ({ x, y }: Plot, [across, up]: Point): Point => [x(across), y(up)];

export function clipToBox({ context, box }: Plot): void {
  context.beginPath();
  context.rect(box.left, box.top, box.right - box.left, box.bottom - box.top);
  context.clip();
}

export function drawDot(plot: Plot, at: Point, colour: string, radius: number, isHollow = false): void {
  const { context } = plot;
  const { card } = theme.value;
  context.setLineDash([]);
  context.beginPath();
  context.arc(...toPixels(plot, at), radius * weight(), 0, 2 * Math.PI);
  Object.assign(context, { fillStyle: isHollow ? card : colour, strokeStyle: isHollow ? colour : card });
  context.lineWidth = 1.5 * weight();
  context.fill();
  if (isHollow || radius > 3) context.stroke();
}

export function drawLine(
  plot: Plot,
  points: Point[],
  colour: string,
  width: number,
  dash: number[] = [],
): void {
  const { context } = plot;
  Object.assign(context, { strokeStyle: colour, lineWidth: width * weight(), lineJoin: "round" });
  context.setLineDash(dash);
  context.beginPath();
  for (const point of points) context.lineTo(...toPixels(plot, point));
  context.stroke();
}

/** Splits each step into short pieces, so that the step can be drawn on a curved surface. */
export const subdivided = (points: Point[], pieces: number): Point[] =>
  pairs(points)
    .flatMap(([from, to]) =>
      Array.from({ length: pieces }, (_, i): Point => {
        const [x, y] = [0, 1].map((axis) => from[axis] + ((to[axis] - from[axis]) * i) / pieces);
        return [x, y];
      }),
    )
    .concat(points.slice(-1));

/** An objective as bands of colour, strongest where it is lowest. The image is kept until the plot changes. */
export class ContourMap {
  #painted?: { key: string; image: OffscreenCanvas };

  constructor(
    readonly objectiveAt: (at: Point) => number,
    readonly objectiveRange: Domain,
  ) {}

  draw(plot: Plot): void {
    const { context, box, ratio, x, y } = plot;
    const key = JSON.stringify([box, ratio, x.domain(), y.domain(), theme.value.card]);
    if (this.#painted?.key !== key) this.#painted = { key, image: this.#paint(plot) };
    context.drawImage(this.#painted.image, box.left, box.top, box.right - box.left, box.bottom - box.top);
  }

  #paint({ box, ratio, x, y }: Plot): OffscreenCanvas {
    const [wide, high] = [box.right - box.left, box.bottom - box.top];
    const [columns, rows] = [wide, high].map((side) => Math.ceil(side / SAMPLE_SPACING) + 2);
    const samples = Float64Array.from({ length: columns * rows }, (_, i) =>
      this.objectiveAt([
        x.invert(box.left + (i % columns) * SAMPLE_SPACING),
        y.invert(box.top + Math.floor(i / columns) * SAMPLE_SPACING),
      ]),
    );
    const [least, greatest] = this.objectiveRange;
    const [paper, ink] = [theme.value.card, theme.value.accent].map(channels);
    const image = new ImageData(Math.ceil(wide * ratio), Math.ceil(high * ratio));
    for (let pixel = 0; pixel < image.width * image.height; pixel++) {
      const across = (pixel % image.width) / ratio / SAMPLE_SPACING;
      const down = Math.floor(pixel / image.width) / ratio / SAMPLE_SPACING;
      const [corner, right, lower] = [Math.floor(down) * columns + Math.floor(across), across % 1, down % 1];
      const above = samples[corner] * (1 - right) + samples[corner + 1] * right;
      const below = samples[corner + columns] * (1 - right) + samples[corner + columns + 1] * right;
      const height = (above * (1 - lower) + below * lower - least) / (greatest - least);
      // The square root spaces the bands evenly around a smooth minimum.
      const band = Math.min(Math.floor(BANDS * Math.sqrt(Math.max(height, 0))), BANDS - 1);
      const shade = DEEPEST_SHADE * (1 - band / BANDS) ** 1.4;
      for (let c = 0; c < 3; c++) image.data[4 * pixel + c] = paper[c] + (ink[c] - paper[c]) * shade;
      image.data[4 * pixel + 3] = 255;
    }
    const canvas = new OffscreenCanvas(image.width, image.height);
    canvas.getContext("2d", { willReadFrequently: true })?.putImageData(image, 0, 0);
    return canvas;
  }
}
