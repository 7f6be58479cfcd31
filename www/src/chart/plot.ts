// The frame that all charts share: legend, axes and grid, and the scales that go with them.
import { range } from "d3-array";
import { type ScaleContinuousNumeric, scaleLinear, scaleLog, scalePow, scaleSymlog } from "d3-scale";
import { short } from "../format";
import { drawMarker } from "./markers";
import { theme } from "./theme";

export type Domain = [number, number];

export interface Axis {
  label: string;
  domain: Domain;
  /** "count" spreads out the first few of many; "change" is a share, and spreads out the small ones.
   * "rank" and "root" do the same for whole numbers from 1, and for any values from 0. */
  kind?: "log" | "whole" | "count" | "change" | "rank" | "root";
}

/** One entry of a legend. */
export type Key = { label: string } & (
  | { cluster: number }
  | { line: string; dash?: readonly number[] }
  | { ring: string }
  | { fill: string }
);

export interface Layout {
  x: Axis;
  y: Axis;
  /** The first of these that fits leads the legend. */
  headings?: string[];
  legend?: Key[];
  /** "units" widens a domain until both axes have the same scale; "square" shrinks the box instead. */
  aspect?: "units" | "square";
  /** Whether the picture can be read without its axes, where there is little room. */
  optionalAxes?: boolean;
}

type Scale = ScaleContinuousNumeric<number, number>;

export interface Plot {
  context: CanvasRenderingContext2D;
  /** Device pixels to a CSS pixel. All other lengths are in CSS pixels. */
  ratio: number;
  box: { left: number; top: number; right: number; bottom: number };
  x: Scale;
  y: Scale;
}

const LEGEND_LINES = 3;

/** A range with some room around it, and never empty. */
export function padded([low = 0, high = 0]: Partial<Domain>, share = 0.06): Domain {
  const room = (high - low || Math.abs(high) || 1) * share;
  return [low - room, high + room];
}

function scale({ domain, kind }: Axis, to: Domain): Scale {
  if (kind === "count") return scaleSymlog(domain, to).constant(2);
  if (kind === "change") return scalePow(domain, to).exponent(0.45);
  if (kind === "root") return scalePow(domain, to).exponent(0.5);
  return (kind === "log" || kind === "rank" ? scaleLog : scaleLinear)(domain, to);
}

function ticks({ domain, kind }: Axis, wanted: number): { value: number; text: string }[] {
  if (kind === "log") {
    const [low, high] = domain.map(Math.log10);
    const powers = range(Math.ceil(low), Math.floor(high) + 1, Math.ceil((high - low) / wanted));
    return powers.map((power) => ({ value: 10 ** power, text: short(10 ** power) }));
  }
  if (kind === "change") {
    const percents = wanted > 3 ? [0, 3, 20, 50, 100] : [0, 20, 100];
    return percents.map((percent) => ({ value: -percent / 100, text: percent ? `−${percent}%` : "0" }));
  }
  if (kind === "rank")
    return (domain[1] > 100 ? [1, 3, 10, 30, 100] : [1, 2, 5, 10, 20, 50])
      .filter((value) => value < domain[1])
      .map((value) => ({ value, text: String(value) }));
  if (kind === "root") {
    const values = [0, 0.08, 0.35, 0.8].map((share) => Number((share * domain[1]).toPrecision(1)));
    return values.filter((value) => value <= domain[1]).map((value) => ({ value, text: short(value) }));
  }
  const values =
    kind === "count"
      ? [0, ...range(1, Math.log10(domain[1] + 1)).map((power) => 10 ** power)]
      : scaleLinear(domain, [0, 1]).ticks(wanted);
  const shown = kind === "whole" ? values.filter(Number.isInteger) : values;
  return shown.map((value) => ({ value, text: short(value, 12) }));
}

const lineHeight = (): number => Math.round(1.4 * theme.value.text);

function drawKey(context: CanvasRenderingContext2D, key: Key, x: number, y: number): void {
  context.save();
  context.translate(x, y);
  context.scale(theme.value.text / 12, theme.value.text / 12);
  if ("cluster" in key) drawMarker(context, key.cluster, 5, 0, 3.6);
  else if ("fill" in key) {
    Object.assign(context, { fillStyle: key.fill, strokeStyle: theme.value.grid });
    context.fillRect(0, -5, 10, 10);
    context.strokeRect(0, -5, 10, 10);
  } else {
    context.strokeStyle = "ring" in key ? key.ring : key.line;
    context.lineWidth = "ring" in key ? 1.2 : 2;
    context.setLineDash(("dash" in key && key.dash) || []);
    context.stroke(new Path2D("ring" in key ? "M0 0a5 5 0 1 0 0-.01" : "M0 0h16"));
  }
  context.restore();
}

/** Sets the heading and the keys in lines, and gives the height that they take. */
function drawLegend(context: CanvasRenderingContext2D, layout: Layout, [left, right]: Domain): number {
  const { text, font, ink } = theme.value;
  const { headings = [], legend = [] } = layout;
  let [x, line] = [left + 2, 0];
  const fits = (words: string): boolean => context.measureText(words).width < 0.85 * (right - x);
  const heading = headings.find(fits) ?? headings.at(-1);
  if (heading) {
    context.save();
    Object.assign(context, { fillStyle: ink, font: `600 ${text}px ${font}` });
    context.fillText(heading, x, lineHeight() / 2, right - x);
    x += context.measureText(heading).width + text;
    context.restore();
  }
  for (const key of legend) {
    const indent = ("line" in key ? 1.75 : 1.2) * text;
    const label = key.label.length > 28 ? `${key.label.slice(0, 27)}…` : key.label;
    const length = indent + context.measureText(label).width;
    if (x > left + 2 && x + length > right - 4) {
      // A heading keeps to one line, so that the panels beside each other are level.
      if (heading) break;
      if (line === LEGEND_LINES - 1) {
        context.fillText("…", x - 8, (line + 0.5) * lineHeight());
        break;
      }
      [x, line] = [left + 2, line + 1];
    }
    context.fillText(label, x + indent, (line + 0.5) * lineHeight());
    drawKey(context, key, x, (line + 0.5) * lineHeight());
    x += length + 0.8 * text;
  }
  return legend.length || heading ? (line + 1) * lineHeight() : 0;
}

function widened(axis: Axis, span: number): Axis {
  const middle = (axis.domain[0] + axis.domain[1]) / 2;
  return { ...axis, domain: [middle - span / 2, middle + span / 2] };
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

/** Draws the frame on this `span` of the canvas's width. A small picture of points does without its axes. */
export function drawFrame(
  context: CanvasRenderingContext2D,
  ratio: number,
  layout: Layout,
  span: Domain,
): Plot {
  const { muted, grid, font, text: size } = theme.value;
  const [left, right] = span.map((share) => (share * context.canvas.width) / ratio);
  const [height, line] = [context.canvas.height / ratio, lineHeight()];
  Object.assign(context, {
    fillStyle: muted,
    font: `${size}px ${font}`,
    textAlign: "left",
    textBaseline: "middle",
  });

  let { x: across, y: up } = layout;
  const bare = layout.optionalAxes && Math.min(right - left, 1.4 * height) < 20 * size;
  const named = !bare && Math.min(height, right - left) > 11 * size;
  // The key for rings comes and goes during a run, and would make a small picture jump.
  const legend = layout.legend?.filter((key) => !(bare && "ring" in key));
  const top = drawLegend(context, { ...layout, legend }, [left, right]) + 8;
  const box = {
    left: left + 2,
    top,
    right: right - 10,
    bottom: height - 2 - (bare ? 0 : named ? 2 * line : line),
  };
  const upTicks = (): ReturnType<typeof ticks> => ticks(up, Math.max(3, (box.bottom - top) / (3.2 * size)));
  const tickWidth = Math.max(2 * size, ...upTicks().map(({ text }) => context.measureText(text).width));
  if (!bare) box.left = left + (named ? line : 0) + 6 + tickWidth;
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
  const x = scale(across, [box.left, box.right]);
  const y = scale(up, [box.bottom, box.top]);
  const plot = { context, ratio, box, x, y };
  if (bare) return plot;

  const rule = (from: number, upper: number, length: number, depth: number): void => {
    context.fillStyle = grid;
    context.fillRect(Math.round(from), Math.round(upper), length, depth);
    context.fillStyle = muted;
  };
  context.textAlign = "right";
  for (const { value, text } of upTicks()) {
    rule(box.left, y(value), box.right - box.left, 1);
    context.fillText(text, box.left - 5, y(value));
  }
  context.textAlign = "center";
  for (const { value, text } of ticks(across, Math.max(1.6, (box.right - box.left) / (6.5 * size)))) {
    rule(x(value), box.top, 1, box.bottom - box.top);
    context.fillText(
      text,
      Math.min(x(value), right - context.measureText(text).width / 2),
      box.bottom + 0.65 * line,
    );
  }
  if (!named) return plot;
  context.fillText(across.label, (box.left + box.right) / 2, box.bottom + 1.6 * line, box.right - box.left);
  context.save();
  context.translate(box.left - tickWidth - 6 - line / 2, (box.top + box.bottom) / 2);
  context.rotate(-Math.PI / 2);
  context.fillText(up.label, 0, 0, box.bottom - top + line);
  context.restore();
  return plot;
}

/** Writes in the middle of a plot that has no curve to show there. */
export function write({ context, box }: Plot, words: string): void {
  Object.assign(context, { fillStyle: theme.value.ink, textAlign: "center" });
  const lines = context.measureText(words).width < box.right - box.left ? [words] : words.split(/ (?=\S+$)/);
  lines.forEach((line, index) => {
    const y = (box.top + box.bottom) / 2 + index * lineHeight();
    context.fillText(line, (box.left + box.right) / 2, y, box.right - box.left);
  });
}
