// The frame that all charts share: legend, axes and grid, and the scales that go with them.
import { range } from "d3-array";
import { type ScaleContinuousNumeric, scaleLinear, scaleLog } from "d3-scale";
import { short } from "../format";
import { drawMarker } from "./markers";
import { theme } from "./theme";

export type Domain = [number, number];

export interface Axis {
  label: string;
  domain: Domain;
  kind?: "log" | "whole";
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
  legend?: Key[];
  /** "units" widens a domain until both axes have the same scale; "square" shrinks the box instead. */
  aspect?: "units" | "square";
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

const LINE = 16;
const LEGEND_LINES = 3;

/** A range with some room around it, and never empty. */
export function padded([low = 0, high = 0]: Partial<Domain>, share = 0.06): Domain {
  const room = (high - low || Math.abs(high) || 1) * share;
  return [low - room, high + room];
}

function ticks({ domain, kind }: Axis, wanted: number): { value: number; text: string }[] {
  if (kind === "log") {
    const [low, high] = domain.map(Math.log10);
    const powers = range(Math.ceil(low), Math.floor(high) + 1, Math.ceil((high - low) / wanted));
    return powers.map((power) => ({ value: 10 ** power, text: short(10 ** power) }));
  }
  const values = scaleLinear(domain, [0, 1]).ticks(wanted);
  const shown = kind === "whole" ? values.filter(Number.isInteger) : values;
  return shown.map((value) => ({ value, text: short(value, 12) }));
}

/** Sets the keys in lines, and gives the height that they take. */
function drawLegend(context: CanvasRenderingContext2D, legend: Key[], width: number): number {
  let x = 2;
  let line = 0;
  for (const key of legend) {
    const indent = "line" in key ? 21 : 14;
    const label = key.label.length > 28 ? `${key.label.slice(0, 27)}…` : key.label;
    const length = indent + context.measureText(label).width;
    if (x > 2 && x + length > width - 10) {
      if (line === LEGEND_LINES - 1) {
        context.fillText("…", x - 8, (line + 0.5) * LINE);
        break;
      }
      [x, line] = [2, line + 1];
    }
    const y = (line + 0.5) * LINE;
    context.fillText(label, x + indent, y);
    context.save();
    if ("cluster" in key) drawMarker(context, key.cluster, x + 5, y, 3.6);
    else if ("fill" in key) {
      context.fillStyle = key.fill;
      context.fillRect(x, y - 5, 10, 10);
      context.strokeStyle = theme.value.grid;
      context.strokeRect(x, y - 5, 10, 10);
    } else {
      context.strokeStyle = "ring" in key ? key.ring : key.line;
      context.lineWidth = "ring" in key ? 1.2 : 2;
      context.setLineDash(("dash" in key && key.dash) || []);
      context.stroke(new Path2D("ring" in key ? `M${x} ${y}a5 5 0 1 0 0-.01` : `M${x} ${y}h16`));
    }
    context.restore();
    x += length + 12;
  }
  return legend.length ? (line + 1) * LINE : 0;
}

function widened(axis: Axis, span: number): Axis {
  const middle = (axis.domain[0] + axis.domain[1]) / 2;
  return { ...axis, domain: [middle - span / 2, middle + span / 2] };
}

/** Clears a canvas and draws the frame on it. */
export function drawFrame(canvas: HTMLCanvasElement, ratio: number, layout: Layout): Plot {
  const { card, muted, grid, font } = theme.value;
  const context = canvas.getContext("2d", {
    alpha: false,
    willReadFrequently: true,
  }) as CanvasRenderingContext2D;
  const [width, height] = [canvas.width / ratio, canvas.height / ratio];
  context.resetTransform();
  context.scale(ratio, ratio);
  Object.assign(context, {
    fillStyle: card,
    font: `11px ${font}`,
    textAlign: "left",
    textBaseline: "middle",
  });
  context.fillRect(0, 0, width, height);
  context.fillStyle = muted;

  let { x: across, y: up } = layout;
  const top = drawLegend(context, layout.legend ?? [], width) + 8;
  const box = { left: 0, top, right: width - 10, bottom: height - 2 * LINE - 2 };
  const upTicks = (): ReturnType<typeof ticks> => ticks(up, Math.max(3, (box.bottom - top) / 55));
  box.left = LINE + 6 + Math.max(24, ...upTicks().map(({ text }) => context.measureText(text).width));
  const [wide, high] = [box.right - box.left, box.bottom - top];
  if (layout.aspect === "square") {
    const side = Math.floor(Math.min(wide, high));
    box.left = Math.round(box.left + (wide - side) / 2);
    [box.right, box.bottom] = [box.left + side, top + side];
  } else if (layout.aspect === "units") {
    const unit = Math.max((across.domain[1] - across.domain[0]) / wide, (up.domain[1] - up.domain[0]) / high);
    [across, up] = [widened(across, unit * wide), widened(up, unit * high)];
  }
  const scale = ({ domain, kind }: Axis, to: Domain): Scale =>
    (kind === "log" ? scaleLog : scaleLinear)(domain, to);
  const x = scale(across, [box.left, box.right]);
  const y = scale(up, [box.bottom, top]);

  const rule = (left: number, upper: number, length: number, depth: number): void => {
    context.fillStyle = grid;
    context.fillRect(Math.round(left), Math.round(upper), length, depth);
    context.fillStyle = muted;
  };
  context.textAlign = "right";
  let labelsStart = box.left - 24;
  for (const { value, text } of upTicks()) {
    rule(box.left, y(value), box.right - box.left, 1);
    context.fillText(text, box.left - 5, y(value));
    labelsStart = Math.min(labelsStart, box.left - context.measureText(text).width);
  }
  context.textAlign = "center";
  for (const { value, text } of ticks(across, Math.max(2.5, (box.right - box.left) / 75))) {
    rule(x(value), top, 1, box.bottom - top);
    context.fillText(text, Math.min(x(value), width - context.measureText(text).width / 2), box.bottom + 10);
  }
  context.fillText(across.label, (box.left + box.right) / 2, box.bottom + 10 + LINE, box.right - box.left);
  context.save();
  context.translate(Math.max(7, labelsStart - 15), (top + box.bottom) / 2);
  context.rotate(-Math.PI / 2);
  context.fillText(up.label, 0, 0, box.bottom - top + LINE);
  context.restore();
  return { context, ratio, box, x, y };
}
