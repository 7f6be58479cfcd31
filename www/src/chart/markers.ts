import { UNLABELLED } from "../worker/unlabelled";
import { channels, clusterColour, theme } from "./theme";

/** Seven shapes of about equal area around a unit circle. With eight colours they tell 56 clusters apart. */
const SHAPES = [
  "M1 0A1 1 0 0 0-1 0A1 1 0 0 0 1 0",
  "M0-1.3L1.25 .9H-1.25Z",
  "M-.88-.88H.88V.88H-.88Z",
  "M0-1.3L1.2 0L0 1.3L-1.2 0Z",
  "M0 1.3L1.25-.9H-1.25Z",
  "M-.4-1.2H.4V-.4H1.2V.4H.4V1.2H-.4V.4H-1.2V-.4H-.4Z",
  "M-.6-1.15L0-.55L.6-1.15L1.15-.6L.55 0L1.15 .6L.6 1.15L0 .55L-.6 1.15L-1.15 .6L-.55 0L-1.15-.6Z",
];

/** A small dot, for a node that belongs to no community. */
const DOT = "M.6 0A.6 .6 0 0 0-.6 0A.6 .6 0 0 0 .6 0";

export const markerPath = (cluster: number): string =>
  cluster === UNLABELLED ? DOT : SHAPES[cluster % SHAPES.length];

type Context = CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;

export function drawMarker(context: Context, cluster: number, x: number, y: number, radius: number): void {
  context.save();
  context.translate(x, y);
  context.scale(radius, radius);
  context.fillStyle = clusterColour(cluster);
  context.fill(new Path2D(markerPath(cluster)));
  context.restore();
}

/** Draws a dashed square around the unit circle. */
export function drawDashedFrame(context: Context, lineWidth: number): void {
  context.lineWidth = lineWidth;
  context.setLineDash([1.06, 0.7]);
  context.lineDashOffset = 0.53;
  context.stroke(new Path2D(SHAPES[2]));
}

/** Draws the outline of a diamond around the unit circle. */
export function drawDiamond(context: Context, lineWidth: number): void {
  context.lineWidth = lineWidth;
  context.stroke(new Path2D("M0-1.35L1.35 0L0 1.35L-1.35 0Z"));
}

/** A small shape in one colour. */
export interface Sprite {
  /** Triples of x, y and opacity from 0 to 255. A saved figure needs none. */
  pixels: Int16Array;
  colour: number[];
  /** In device pixels. */
  radius: number;
  /** Draws the shape around the unit circle. */
  paint(context: Context): void;
}

const masks = new Map<string, Int16Array>();

function mask(key: string, radius: number, paint: (context: Context) => void): Int16Array {
  const known = masks.get(key);
  if (known) return known;
  const half = Math.ceil(1.6 * radius);
  const side = 2 * half + 1;
  const context = new OffscreenCanvas(side, side).getContext("2d", { willReadFrequently: true }) as Context;
  context.translate(side / 2, side / 2);
  context.scale(radius, radius);
  paint(context);
  const { data } = context.getImageData(0, 0, side, side);
  const pixels: number[] = [];
  for (let i = 0; i < side * side; i++) {
    if (data[4 * i + 3] > 24) pixels.push((i % side) - half, Math.floor(i / side) - half, data[4 * i + 3]);
  }
  masks.set(key, Int16Array.from(pixels));
  return Int16Array.from(pixels);
}

const sprite = (name: string, colour: string, radius: number, paint: Sprite["paint"]): Sprite => ({
  pixels: theme.value.isPrint ? new Int16Array() : mask(`${name} ${radius}`, radius, paint),
  colour: channels(colour),
  radius,
  paint,
});

/** Low confidence is shown by a hollow marker in full colour, because a faded marker would be too hard to see. */
export function markerSprite(cluster: number | undefined, radius: number, hollow: boolean): Sprite {
  const path = markerPath(cluster ?? 0);
  const paint = (context: Context): void => {
    context.lineWidth = Math.max(0.4, 1.2 / radius);
    context.scale(hollow ? 0.9 : 1, hollow ? 0.9 : 1);
    context[hollow ? "stroke" : "fill"](new Path2D(path));
  };
  const colour = cluster === undefined ? theme.value.muted : clusterColour(cluster);
  return sprite(`${path} ${hollow}`, colour, radius, paint);
}

export const ringSprite = (colour: string, radius: number): Sprite =>
  sprite("ring", colour, radius, (context) => {
    context.lineWidth = 0.17;
    context.stroke(new Path2D(SHAPES[0]));
  });

export const frameSprite = (colour: string, radius: number): Sprite =>
  sprite("frame", colour, radius, (context) => drawDashedFrame(context, 0.15));

export const diamondSprite = (colour: string, radius: number): Sprite =>
  sprite("diamond", colour, radius, (context) => drawDiamond(context, 0.16));

/** Mixes a sprite's colour with the background. Transparency would add up to the full colour where points are dense. */
export function faded(full: Sprite): Sprite {
  const card = channels(theme.value.card);
  return {
    ...full,
    colour: full.colour.map((channel, index) => Math.round(0.32 * channel + 0.68 * card[index])),
  };
}

/** Draws one sprite at a position in device pixels. */
export type Stamp = (x: number, y: number) => void;

/** Prepares a sprite for drawing at this opacity. */
export type Stamps = (sprite: Sprite, opacity: number) => Stamp;

/** Draws sprites as shapes, which stay sharp in a file. A CSS pixel has `ratio` device pixels. */
export const stampsAsShapes =
  (context: Context, ratio: number): Stamps =>
  ({ colour, radius, paint }, opacity) =>
  (x, y) => {
    context.save();
    context.fillStyle = context.strokeStyle = `rgb(${colour.join()})`;
    context.globalAlpha = opacity;
    context.transform(radius / ratio, 0, 0, radius / ratio, x / ratio, y / ratio);
    paint(context);
    context.restore();
  };

/** Blends sprites into an image. For 100,000 points this is many times faster than drawing canvas paths. */
export function stampsInto({ data, width }: ImageData): Stamps {
  // A pixel is one little-endian word, in which red and blue are far enough apart to be blended at once.
  const words = new Int32Array(data.buffer);
  return ({ pixels, colour }, opacity) => {
    // For each pixel: its offset, the share of 256 that the old colour keeps, and the red, blue and green to add.
    const parts = new Int32Array((4 * pixels.length) / 3);
    for (let i = 0; i < pixels.length; i += 3) {
      const share = (pixels[i + 2] * Math.round(257 * opacity) + 128) >> 8;
      const [redBlue, green] = [colour[0] | (colour[2] << 16), colour[1] << 8];
      parts.set(
        [pixels[i + 1] * width + pixels[i], 256 - share, redBlue * share, green * share],
        (4 * i) / 3,
      );
    }
    return (x, y) => {
      const centre = (y | 0) * width + (x | 0);
      for (let i = 0; i < parts.length; i += 4) {
        const at = centre + parts[i];
        if (at < 0 || at >= words.length) continue;
        const old = words[at];
        const redBlue = (Math.imul(old & 0xff00ff, parts[i + 1]) + parts[i + 2]) | 0;
        const green = (Math.imul(old & 0xff00, parts[i + 1]) + parts[i + 3]) | 0;
        words[at] = (old & 0xff000000) | ((redBlue >>> 8) & 0xff00ff) | ((green >>> 8) & 0xff00);
      }
    };
  };
}
