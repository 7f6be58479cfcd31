import type { ComponentChildren, JSX } from "preact";
import { useMemo } from "preact/hooks";
import { hovered } from "../solver/state";
import { Figure, type FigureProps } from "./Figure";
import { markerStamp, press, ringStamp, type Stamp } from "./markers";
import { Pointer } from "./Pointer";
import type { Layout, Plot } from "./plot";
import { theme } from "./theme";

/** More edges than this would be a grey wash, and slow to draw: an even sample stands for them. */
export const MOST_EDGES = 12_000;

/** The confidence under which a point is drawn hollow. */
const DOUBTFUL = 0.5;

export interface Cloud {
  xs: ArrayLike<number>;
  ys: ArrayLike<number>;
}

interface Props extends FigureProps, Layout {
  cloud: Cloud;
  /** Without them, all points look alike. */
  labels?: Uint16Array;
  /** Points whose label here is another get a ring. */
  former?: Uint16Array;
  /** Points are hollow where this is low. */
  strength?: number[];
  edges?: Uint32Array;
  tooltip(point: number): ComponentChildren;
}

/** Where the points fall in a plot. Kept, with the picture of the edges, for as long as only colours change. */
interface Placed {
  key: string;
  xs: Float32Array;
  ys: Float32Array;
  edges?: OffscreenCanvas;
}

function place(key: string, { context, ratio, x, y }: Plot, cloud: Cloud, edges?: Uint32Array): Placed {
  const project = (values: ArrayLike<number>, scale: Plot["x"]): Float32Array => {
    const [[low, high], [from, to]] = [scale.domain(), scale.range()];
    const placed = new Float32Array(values.length);
    for (let i = 0; i < placed.length; i++)
      placed[i] = from + ((values[i] - low) * (to - from)) / (high - low);
    return placed;
  };
  const [xs, ys] = [project(cloud.xs, x), project(cloud.ys, y)];
  if (!edges) return { key, xs, ys };
  const sheet = new OffscreenCanvas(context.canvas.width, context.canvas.height);
  const pen = sheet.getContext("2d", { willReadFrequently: true }) as OffscreenCanvasRenderingContext2D;
  pen.scale(ratio, ratio);
  Object.assign(pen, { strokeStyle: theme.value.muted, globalAlpha: 0.35, lineWidth: 1 / ratio });
  for (let i = 0; i < edges.length; i += 2 * Math.ceil(edges.length / 2 / MOST_EDGES)) {
    pen.beginPath();
    pen.moveTo(xs[edges[i]], ys[edges[i]]);
    pen.lineTo(xs[edges[i + 1]], ys[edges[i + 1]]);
    pen.stroke();
  }
  return { key, xs, ys, edges: sheet };
}

function drawPoints({ context, ratio, box }: Plot, { xs, ys, edges }: Placed, props: Props): void {
  const { labels, former, strength } = props;
  const { width, height } = context.canvas;
  if (edges) context.drawImage(edges, 0, 0, width / ratio, height / ratio);
  const room = Math.sqrt(((box.right - box.left) * (box.bottom - box.top)) / xs.length);
  const radius = Math.round(4 * ratio * Math.min(Math.max(0.24 * room, 0.7), 0.38 * theme.value.text)) / 4;
  const image = context.getImageData(0, 0, width, height);
  const stamps: Stamp[] = [];
  for (let i = 0; i < xs.length; i++) {
    const hollow = strength !== undefined && strength[i] < DOUBTFUL;
    const kind = 2 * (labels?.[i] ?? 0) + Number(hollow);
    stamps[kind] ??= markerStamp(labels?.[i], radius, hollow);
    press(image, stamps[kind], xs[i] * ratio, ys[i] * ratio, hollow ? 1 : 0.88);
  }
  const ring = ringStamp(theme.value.ink, 2 * radius);
  for (let i = 0; former && labels && i < xs.length; i++) {
    if (former[i] !== labels[i]) press(image, ring, xs[i] * ratio, ys[i] * ratio, 0.9);
  }
  context.putImageData(image, 0, 0);
}

function nearest({ xs, ys }: Placed, x: number, y: number): number | undefined {
  let found: number | undefined;
  let least = 24 ** 2;
  for (let i = 0; i < xs.length; i++) {
    const distance = (xs[i] - x) ** 2 + (ys[i] - y) ** 2;
    if (distance < least) [found, least] = [i, distance];
  }
  return found;
}

export function Scatter(props: Props): JSX.Element {
  const { cloud, edges } = props;
  const memory = useMemo((): { placed?: Placed } => ({}), [cloud, edges, theme.value]);
  const placedIn = (plot: Plot): Placed => {
    const key = JSON.stringify([plot.box, plot.ratio, plot.x.domain(), plot.y.domain()]);
    if (memory.placed?.key !== key) memory.placed = place(key, plot, cloud, edges);
    return memory.placed;
  };
  return (
    <Figure
      {...props}
      optionalAxes
      draw={(plot) => drawPoints(plot, placedIn(plot), props)}
      overlay={(plot) => {
        const placed = placedIn(plot);
        const point = hovered.value;
        const at = point === undefined || point >= placed.xs.length ? undefined : point;
        return (
          <Pointer
            title={props.title}
            points={placed.xs.length}
            find={(x, y) => nearest(placed, x, y)}
            spot={at === undefined ? undefined : [placed.xs[at], placed.ys[at]]}
            tooltip={props.tooltip}
          />
        );
      }}
    />
  );
}
