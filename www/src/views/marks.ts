// Labels and shading that several figures draw on top of their axes.
import type { Point } from "../chart/Lines";
import type { Plot } from "../chart/plot";

/** Writes text at a position in pixels, moved sideways as far as it must be to stay inside the plot. */
export function writeLabel(
  { context, box }: Plot,
  text: string,
  [across, down]: Point,
  colour: string,
  align: "left" | "center" | "right" = "center",
): void {
  const { width } = context.measureText(text);
  const left = across - width * { left: 0, center: 0.5, right: 1 }[align];
  Object.assign(context, { fillStyle: colour, textAlign: "left" });
  context.fillText(text, Math.max(box.left, Math.min(left, box.right - width)), down);
}

/** Shades the area between two curves, which both run from left to right. */
export function shadeBetween(
  { context, box, x, y }: Plot,
  upper: Point[],
  lower: Point[],
  colour: string,
): void {
  Object.assign(context, { fillStyle: colour, globalAlpha: 0.22 });
  context.beginPath();
  for (const point of [...upper, ...lower.toReversed()])
    context.lineTo(x(point[0]), Math.min(Math.max(y(point[1]), box.top), box.bottom));
  context.fill();
  context.globalAlpha = 1;
}
