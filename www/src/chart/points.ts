// Draws the points of a scatter plot: on the screen directly into the canvas's pixels, and for a file as shapes.
import {
  diamondSprite,
  faded,
  frameSprite,
  markerSprite,
  ringSprite,
  type Sprite,
  type Stamp,
  type Stamps,
  stampsAsShapes,
  stampsInto,
} from "./markers";
import type { Plot } from "./plot";
import { theme } from "./theme";

/** Beyond this number, an even sample of the edges is drawn. More edges would be slow and would blur into grey. */
export const MAX_DRAWN_EDGES = 12_000;

const PRINTED_EDGE_WIDTH = 0.6;

/** The confidence under which a point is drawn hollow. */
export const LOW_CONFIDENCE = 0.5;

export interface Cloud {
  xs: ArrayLike<number>;
  ys: ArrayLike<number>;
}

export interface Marks {
  /** The colour index of each point. Without labels, all points look alike. */
  labels?: Uint16Array;
  /** A point gets a ring if its label here differs from its label in `labels`. */
  previousLabels?: Uint16Array;
  /** A point is hollow if its confidence is below `LOW_CONFIDENCE`. */
  confidence?: number[];
  /** These points get a dashed frame. */
  framed?: Uint32Array;
  /** These points get the outline of a diamond. */
  outliers?: Uint32Array;
  /** These points are drawn in full colour, and all others are faded. */
  highlighted?: Uint32Array;
}

/** The pixel positions of the points, with their edges. It is reused while only the colours change. */
export interface Placed {
  xs: Float32Array;
  ys: Float32Array;
  /** The points inside the plot's box. */
  visible: Uint32Array;
  drawEdges?(context: CanvasRenderingContext2D): void;
}

export const inBox = ({ left, top, right, bottom }: Plot["box"], x: number, y: number): boolean =>
  x >= left && x <= right && y >= top && y <= bottom;

/** The points inside a box, out of `points` or else out of all. `TypedArray.filter` would be several times slower. */
export function inView(box: Plot["box"], { xs, ys }: Cloud, points?: Uint32Array): Uint32Array {
  const inside = new Uint32Array((points ?? xs).length);
  let found = 0;
  for (let at = 0; at < inside.length; at++) {
    const i = points ? points[at] : at;
    if (inBox(box, xs[i], ys[i])) inside[found++] = i;
  }
  return inside.subarray(0, found);
}

export function place({ context, ratio, box, x, y }: Plot, cloud: Cloud, edges?: Uint32Array): Placed {
  const project = (values: ArrayLike<number>, scale: Plot["x"]): Float32Array => {
    const [[low, high], [from, to]] = [scale.domain(), scale.range()];
    const placed = new Float32Array(values.length);
    for (let i = 0; i < placed.length; i++)
      placed[i] = from + ((values[i] - low) * (to - from)) / (high - low);
    return placed;
  };
  const [xs, ys] = [project(cloud.xs, x), project(cloud.ys, y)];
  const visible = inView(box, { xs, ys });
  if (!edges) return { xs, ys, visible };
  const stroke = (
    target: CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D,
    lineWidth: number,
  ): void => {
    target.save();
    target.beginPath();
    target.rect(box.left, box.top, box.right - box.left, box.bottom - box.top);
    target.clip();
    Object.assign(target, { strokeStyle: theme.value.muted, globalAlpha: 0.35, lineWidth });
    for (let i = 0; i < edges.length; i += 2 * Math.ceil(edges.length / 2 / MAX_DRAWN_EDGES)) {
      target.beginPath();
      target.moveTo(xs[edges[i]], ys[edges[i]]);
      target.lineTo(xs[edges[i + 1]], ys[edges[i + 1]]);
      target.stroke();
    }
    target.restore();
  };
  if (theme.value.isPrint)
    return { xs, ys, visible, drawEdges: (target) => stroke(target, PRINTED_EDGE_WIDTH) };
  // On the screen the edges are drawn once, into an image that every frame reuses.
  const { width, height } = context.canvas;
  const image = new OffscreenCanvas(width, height);
  const imageContext = image.getContext("2d", {
    willReadFrequently: true,
  }) as OffscreenCanvasRenderingContext2D;
  imageContext.scale(ratio, ratio);
  stroke(imageContext, 1 / ratio);
  return {
    xs,
    ys,
    visible,
    drawEdges: (target) => target.drawImage(image, 0, 0, width / ratio, height / ratio),
  };
}

/** The radius of a marker in device pixels. Fewer points get larger markers. */
function markerRadius({ ratio, box }: Plot, points: number): number {
  const spacing = Math.sqrt(((box.right - box.left) * (box.bottom - box.top)) / points);
  return Math.round(4 * ratio * Math.min(Math.max(0.24 * spacing, 0.7), 0.38 * theme.value.fontSize)) / 4;
}

/** Draws the markers of `points`. `radius` is in device pixels. */
function drawMarkers(
  stampOf: Stamps,
  ratio: number,
  { xs, ys }: Placed,
  { labels, confidence }: Marks,
  points: Uint32Array,
  radius: number,
  pale = false,
): void {
  const stamps: Stamp[] = [];
  for (let at = 0; at < points.length; at++) {
    const i = points[at];
    const hollow = confidence !== undefined && confidence[i] < LOW_CONFIDENCE;
    const kind = 2 * (labels?.[i] ?? 0) + Number(hollow);
    if (!stamps[kind]) {
      const full = markerSprite(labels?.[i], radius, hollow);
      stamps[kind] = stampOf(pale ? faded(full) : full, hollow ? 1 : 0.88);
    }
    stamps[kind](xs[i] * ratio, ys[i] * ratio);
  }
}

export function drawPoints(
  plot: Plot,
  placed: Placed,
  { labels, previousLabels, confidence, framed, outliers, highlighted }: Marks,
): void {
  const { context, ratio, box } = plot;
  const { xs, ys, visible } = placed;
  const { width, height } = context.canvas;
  placed.drawEdges?.(context);
  const image = theme.value.isPrint ? undefined : context.getImageData(0, 0, width, height);
  const stampOf = image ? stampsInto(image) : stampsAsShapes(context, ratio);
  const draw = drawMarkers.bind(null, stampOf, ratio, placed, { labels, confidence });
  const radius = markerRadius(plot, visible.length);
  const shown = highlighted && inView(box, placed, highlighted);
  if (shown?.length !== visible.length) draw(visible, radius, highlighted !== undefined);
  if (shown) {
    // A few highlighted points among very many are drawn larger, so that they can be found.
    draw(shown, markerRadius(plot, Math.min(visible.length, 50 * shown.length)));
  }
  if (previousLabels && labels) {
    const ring = stampOf(ringSprite(theme.value.ink, 2 * radius), 0.9);
    for (let at = 0; at < visible.length; at++) {
      const i = visible[at];
      if (previousLabels[i] !== labels[i]) ring(xs[i] * ratio, ys[i] * ratio);
    }
  }
  const outline = (points: Uint32Array, sprite: Sprite): void => {
    const faint = new Set(highlighted && points);
    for (const i of shown ?? []) faint.delete(i);
    const [weak, strong] = [stampOf(sprite, 0.35), stampOf(sprite, 0.8)];
    for (const i of inView(box, placed, points)) (faint.has(i) ? weak : strong)(xs[i] * ratio, ys[i] * ratio);
  };
  if (framed?.length) outline(framed, frameSprite(theme.value.ink, 1.8 * radius));
  // Among very many points the markers are tiny, but an outlier must still be easy to find.
  if (outliers?.length) outline(outliers, diamondSprite(theme.value.ink, Math.max(1.8 * radius, 4 * ratio)));
  if (image) context.putImageData(image, 0, 0);
}

export function nearest({ xs, ys, visible }: Placed, x: number, y: number): number | undefined {
  let found: number | undefined;
  let nearestDistance = 24 ** 2;
  for (let at = 0; at < visible.length; at++) {
    const distance = (xs[visible[at]] - x) ** 2 + (ys[visible[at]] - y) ** 2;
    if (distance < nearestDistance) [found, nearestDistance] = [visible[at], distance];
  }
  return found;
}
