import type { Placed } from "../../chart/points";

export type Corner = [x: number, y: number];

/** The visible points inside a loop. The loop is painted once as a mask, so each point needs only one look-up. */
export function enclosed(
  loop: Corner[],
  { xs, ys, visible }: Placed,
  width: number,
  height: number,
): Uint32Array {
  const mask = new OffscreenCanvas(width, height);
  const context = mask.getContext("2d", { willReadFrequently: true }) as OffscreenCanvasRenderingContext2D;
  for (const corner of loop) context.lineTo(...corner);
  context.fill();
  const { data } = context.getImageData(0, 0, width, height);
  return visible.filter(
    (point) => data[4 * (Math.floor(ys[point]) * width + Math.floor(xs[point])) + 3] > 127,
  );
}
