import type { Placed } from "../../chart/points";

export type Corner = [x: number, y: number];

/** The points in view that a loop encloses. Painting the loop once makes each point's test a single look-up. */
export function enclosed(
  loop: Corner[],
  { xs, ys, visible }: Placed,
  width: number,
  height: number,
): Uint32Array {
  const sheet = new OffscreenCanvas(width, height);
  const pen = sheet.getContext("2d", { willReadFrequently: true }) as OffscreenCanvasRenderingContext2D;
  for (const corner of loop) pen.lineTo(...corner);
  pen.fill();
  const { data } = pen.getImageData(0, 0, width, height);
  return visible.filter(
    (point) => data[4 * (Math.floor(ys[point]) * width + Math.floor(xs[point])) + 3] > 127,
  );
}
