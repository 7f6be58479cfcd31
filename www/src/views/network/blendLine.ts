// Draws thin lines directly into an image's pixels. For 50,000 lines this is several times faster than canvas paths.
import type { Plot } from "../../chart/plot";

/**
 * Blends an anti-aliased line of one pixel's width into the part `box` of an image, by Wu's method. All lengths are
 * in the image's pixels, and `box` must leave a margin of one pixel.
 */
export function blendLine(
  { data, width }: Pick<ImageData, "data" | "width">,
  box: Plot["box"],
  [red, green, blue]: number[],
  opacity: number,
  [x0, y0, x1, y1]: number[],
): void {
  // The line is walked along its longer axis, `u`. The other axis is `v`.
  const isSteep = Math.abs(y1 - y0) > Math.abs(x1 - x0);
  const u0 = isSteep ? y0 : x0;
  const u1 = isSteep ? y1 : x1;
  const slope = (isSteep ? x1 - x0 : y1 - y0) / (u1 - u0);
  const first = Math.round(Math.max(Math.min(u0, u1), isSteep ? box.top : box.left));
  const end = Math.round(Math.min(Math.max(u0, u1), isSteep ? box.bottom : box.right));
  const low = isSteep ? box.left : box.top;
  const high = (isSteep ? box.right : box.bottom) - 1;
  const along = isSteep ? 4 * width : 4;
  const across = isSteep ? 4 : 4 * width;
  // A diagonal line has fewer pixels for its length, so each gets more colour.
  const strength = Math.min(opacity * Math.sqrt(1 + slope * slope), 1) * 65_536;
  let v = (isSteep ? x0 : y0) + slope * (first + 0.5 - u0) - 0.5;
  for (let u = first; u < end; u++, v += slope) {
    if (v < low || v >= high) continue;
    const far = ((v - (v | 0)) * strength) | 0;
    let alpha = (strength | 0) - far;
    let at = u * along + (v | 0) * across;
    for (let side = 0; side < 2; side++, at += across, alpha = far) {
      data[at] += ((red - data[at]) * alpha + 32_768) >> 16;
      data[at + 1] += ((green - data[at + 1]) * alpha + 32_768) >> 16;
      data[at + 2] += ((blue - data[at + 2]) * alpha + 32_768) >> 16;
    }
  }
}
