// The frame that all charts share: legend, axes and grid, and the scales that go with them.
import { type ScaleContinuousNumeric, scaleLinear, scaleLog, scalePow, scaleSymlog } from "d3-scale";
import type { Compression } from "./compression";
import { fitted, withoutOverlaps } from "./fitting";
import { drawLegend, type Key, lineHeight } from "./legend";
import { theme } from "./theme";
import { type Tick, ticks } from "./ticks";

export type { Key };

export type Domain = [number, number];

export interface Axis {
  label: string;
  /** Replaces `label` where that does not fit. */
  shortLabel?: string;
  domain: Domain;
  /**
   * The default is linear, and "whole" is linear with integer ticks. Four kinds give small values more room: "count"
   * for integers from 0, "rank" for integers from 1, "change" for a relative change, and "root" for any values from 0.
   * "unmarked" has no ticks.
   */
  kind?: "log" | "whole" | "count" | "change" | "rank" | "root" | "unmarked";
  /** With a compression, `domain` holds positions on the axis and not data values. */
  compression?: Compression;
  /** About how many ticks a horizontal axis gets. The default leaves room for long labels. */
  tickCount?: number;
}

/** The visible part of a plot: its magnification, and its top left corner as shares of the whole plot. */
export interface Zoom {
  scale: number;
  left: number;
  top: number;
}

export interface Layout {
  x: Axis;
  y: Axis;
  /** Alternative headings, longest first. The first one that fits is drawn before the legend. */
  headings?: string[];
  legend?: Key[];
  /** Whether a legend of long labels is set in columns, if the figure has room for that. */
  legendInColumns?: boolean;
  /** "units" widens a domain until both axes have the same scale; "square" shrinks the box instead. */
  aspect?: "units" | "square";
  /** Whether the axes may be left out when the plot is small. */
  optionalAxes?: boolean;
  zoom?: Zoom;
}

type Scale = ScaleContinuousNumeric<number, number>;

export interface Plot {
  context: CanvasRenderingContext2D;
  /** The number of device pixels in a CSS pixel. All other lengths are in CSS pixels. */
  ratio: number;
  box: { left: number; top: number; right: number; bottom: number };
  x: Scale;
  y: Scale;
  zoom?: Zoom;
}

/** The opacity of the shading on a compressed margin. */
const SHADE = 0.09;

/** Widens a range by `share` at both ends. The result is never empty. */
export function padded([low = 0, high = 0]: Partial<Domain>, share = 0.06): Domain {
  const padding = (high - low || Math.abs(high) || 1) * share;
  return [low - padding, high + padding];
}

function scale({ domain, kind }: Axis, to: Domain): Scale {
  if (kind === "count") return scaleSymlog(domain, to).constant(2);
  if (kind === "change") return scalePow(domain, to).exponent(0.45);
  if (kind === "root") return scalePow(domain, to).exponent(0.5);
  return (kind === "log" || kind === "rank" ? scaleLog : scaleLinear)(domain, to);
}

function widened(axis: Axis, span: number): Axis {
  const middle = (axis.domain[0] + axis.domain[1]) / 2;
  return { ...axis, domain: [middle - span / 2, middle + span / 2] };
}

function zoomedAxis(axis: Axis, from: number, { scale }: Zoom): Axis {
  const [low, high] = axis.domain;
  return { ...axis, domain: [low + from * (high - low), low + (from + 1 / scale) * (high - low)] };
}

/** Shades the area outside the linear range of either axis. */
function shadeMargins({ context, box, x, y }: Plot, across?: Compression, up?: Compression): void {
  if (!across && !up) return;
  const linear = (scale: Scale, compression?: Compression): number[] =>
    (compression?.linearRange ?? scale.domain()).map((end) => scale.copy().clamp(true)(end));
  const [[left, right], [bottom, top]] = [linear(x, across), linear(y, up)];
  context.save();
  Object.assign(context, { fillStyle: theme.value.muted, globalAlpha: SHADE });
  context.beginPath();
  context.rect(box.left, box.top, box.right - box.left, box.bottom - box.top);
  context.rect(left, top, right - left, bottom - top);
  context.fill("evenodd");
  context.restore();
}

/** Clears a canvas, and sets it to draw in CSS pixels. */
export function clear(canvas: HTMLCanvasElement, ratio: number): CanvasRenderingContext2D {
  const context = canvas.getContext("2d", {
    alpha: false,
    willReadFrequently: true,
  }) as CanvasRenderingContext2D;
  context.resetTransform();
  context.fillStyle = theme.value.card;
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.scale(ratio, ratio);
  return context;
}

/** Draws the legend, axes and grid on the part of the canvas's width that `span` gives as shares. */
export function drawFrame(
  context: CanvasRenderingContext2D,
  ratio: number,
  layout: Layout,
  span: Domain,
): Plot {
  const { muted, grid, font, fontSize: size } = theme.value;
  const [left, right] = span.map((share) => (share * context.canvas.width) / ratio);
  const [height, line] = [context.canvas.height / ratio, lineHeight()];
  Object.assign(context, {
    fillStyle: muted,
    font: `${size}px ${font}`,
    textAlign: "left",
    textBaseline: "middle",
  });

  let { x: across, y: up } = layout;
  const small = layout.optionalAxes && Math.min(right - left, 1.4 * height) < 20 * size;
  const hidesAxes = small || up.kind === "unmarked";
  const hasAxisLabels = !hidesAxes && Math.min(height, right - left) > 11 * size;
  const legend = layout.legend?.filter((key) => !(small && key.minor));
  const top = drawLegend(context, { ...layout, legend }, [left, right]) + 8;
  const box = {
    left: left + 2,
    top,
    right: right - 10,
    bottom: height - 2 - (hidesAxes ? 0 : hasAxisLabels ? 2 * line : line),
  };
  const yTicks = (): Tick[] => ticks(up, Math.max(3, (box.bottom - top) / (3.2 * size)));
  // A zoomable plot reserves room for longer tick labels, so that its box does not move during a zoom.
  const tickWidth = Math.max(
    (layout.zoom ? 3 : 2) * size,
    ...yTicks().map(({ text }) => context.measureText(text).width),
  );
  if (!hidesAxes) box.left = left + (hasAxisLabels ? line : 0) + 6 + tickWidth;
  const [wide, high] = [box.right - box.left, box.bottom - top];
  if (layout.aspect === "square") {
    const side = Math.floor(Math.min(wide, high));
    box.left = Math.round(box.left + (wide - side) / 2);
    box.top = Math.round(top + (high - side) / 2);
    [box.right, box.bottom] = [box.left + side, box.top + side];
  } else if (layout.aspect === "units") {
    const unit = Math.max((across.domain[1] - across.domain[0]) / wide, (up.domain[1] - up.domain[0]) / high);
    [across, up] = [widened(across, unit * wide), widened(up, unit * high)];
  }
  const { zoom } = layout;
  if (zoom)
    [across, up] = [zoomedAxis(across, zoom.left, zoom), zoomedAxis(up, 1 - zoom.top - 1 / zoom.scale, zoom)];
  const x = scale(across, [box.left, box.right]);
  const y = scale(up, [box.bottom, box.top]);
  const plot = { context, ratio, box, x, y, zoom };
  shadeMargins(plot, across.compression, up.compression);
  if (hidesAxes) return plot;

  const gridLine = (from: number, upper: number, length: number, depth: number): void => {
    context.fillStyle = grid;
    context.fillRect(Math.round(from), Math.round(upper), length, depth);
    context.fillStyle = muted;
  };
  context.textAlign = "right";
  const widthOf = (text: string): number => context.measureText(text).width;
  for (const { value, text } of withoutOverlaps(yTicks(), ({ value }) => [y(value), 1.1 * size])) {
    gridLine(box.left, y(value), box.right - box.left, 1);
    context.fillText(text, box.left - 5, y(value), tickWidth + 4);
  }
  context.textAlign = "center";
  const { tickCount = Math.max(1.6, (box.right - box.left) / (6.5 * size)) } = across;
  const middleOf = ({ value, text }: Tick): number => Math.min(x(value), right - widthOf(text) / 2);
  for (const tick of withoutOverlaps(ticks(across, tickCount), (tick) => [
    middleOf(tick),
    widthOf(tick.text) + size / 2,
  ])) {
    gridLine(x(tick.value), box.top, 1, box.bottom - box.top);
    context.fillText(tick.text, middleOf(tick), box.bottom + 0.65 * line);
  }
  if (!hasAxisLabels) return plot;
  /** An axis's label and its middle, which is the box's unless the label would then leave the range that it may use. */
  const placed = (
    { label, shortLabel = label }: Axis,
    middle: number,
    [from, to]: Domain,
  ): [string, number] => {
    const text = fitted([label, shortLabel], to - from, widthOf);
    return [text, Math.max(from + widthOf(text) / 2, Math.min(middle, to - widthOf(text) / 2))];
  };
  context.fillText(
    ...placed(across, (box.left + box.right) / 2, [left + line, right - 2]),
    box.bottom + 1.6 * line,
  );
  const [label, middle] = placed(up, (box.top + box.bottom) / 2, [top - 4, box.bottom + line]);
  context.save();
  context.translate(box.left - tickWidth - 6 - line / 2, middle);
  context.rotate(-Math.PI / 2);
  context.fillText(label, 0, 0);
  context.restore();
  return plot;
}

/** Writes text in the middle of a plot, on two lines if one is too narrow. */
export function writeCentred({ context, box }: Plot, words: string): void {
  Object.assign(context, { fillStyle: theme.value.ink, textAlign: "center" });
  const lines = context.measureText(words).width < box.right - box.left ? [words] : words.split(/ (?=\S+$)/);
  lines.forEach((line, index) => {
    const y = (box.top + box.bottom) / 2 + index * lineHeight();
    context.fillText(line, (box.left + box.right) / 2, y, box.right - box.left);
  });
}
