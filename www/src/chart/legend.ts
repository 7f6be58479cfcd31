import { fitted } from "./fitting";
import { drawDashedFrame, drawDiamond, drawMarker } from "./markers";
import type { Domain, Layout } from "./plot";
import { theme } from "./theme";

/** One entry of a legend. A small plot omits `minor` entries, which come and go and would make its layout jump. */
export type Key = { label: string; shortLabel?: string; minor?: boolean } & (
  | { cluster: number }
  | { line: string; dash?: readonly number[] }
  | { ring: string }
  | { frame: string }
  | { diamond: string }
  | { fill: string }
);

/** A saved figure has no tooltips, so its legend may be longer. */
const LEGEND_LINES = { screen: 3, print: 8 };
const MAX_LABEL_LENGTH = 40;

export const lineHeight = (): number => Math.round(1.4 * theme.value.fontSize);

function drawKey(context: CanvasRenderingContext2D, key: Key, x: number, y: number): void {
  context.save();
  context.translate(x, y);
  context.scale(theme.value.fontSize / 12, theme.value.fontSize / 12);
  if ("cluster" in key) drawMarker(context, key.cluster, 5, 0, 3.6);
  else if ("fill" in key) {
    Object.assign(context, { fillStyle: key.fill, strokeStyle: theme.value.grid });
    context.fillRect(0, -5, 10, 10);
    context.strokeRect(0, -5, 10, 10);
  } else if ("frame" in key) {
    context.strokeStyle = key.frame;
    context.transform(5.5, 0, 0, 5.5, 5, 0);
    drawDashedFrame(context, 0.2);
  } else if ("diamond" in key) {
    context.strokeStyle = key.diamond;
    context.transform(4.2, 0, 0, 4.2, 5, 0);
    drawDiamond(context, 0.28);
  } else {
    context.strokeStyle = "ring" in key ? key.ring : key.line;
    context.lineWidth = "ring" in key ? 1.2 : 2;
    context.setLineDash(("dash" in key && key.dash) || []);
    context.stroke(new Path2D("ring" in key ? "M0 0a5 5 0 1 0 0-.01" : "M0 0h16"));
  }
  context.restore();
}

/** The full labels if they fit on two lines, or else the short labels. */
function labels(context: CanvasRenderingContext2D, legend: Key[], width: number): string[] {
  const full = legend.map(({ label }) =>
    label.length > MAX_LABEL_LENGTH ? `${label.slice(0, MAX_LABEL_LENGTH - 1)}…` : label,
  );
  const length = context.measureText(full.join("")).width + 2 * theme.value.fontSize * legend.length;
  return length < 1.7 * width ? full : legend.map(({ shortLabel }, index) => shortLabel ?? full[index]);
}

/** The least width of a column of the legend in units of the font size, and the most of a figure's height that it takes. */
const [MIN_COLUMN_WIDTH, MAX_LEGEND_SHARE] = [15, 0.26];

/** The number of columns for a legend: as many as cut no label, or more to save height. It is 0 if none will do. */
export function legendColumns(context: CanvasRenderingContext2D, legend: Key[]): number {
  const { fontSize } = theme.value;
  const [width, height] = [context.canvas.width, context.canvas.height].map(
    (side) => side / context.getTransform().a,
  );
  const widest = Math.max(...legend.map(({ label }) => context.measureText(label).width)) + 1.7 * fontSize;
  const most = Math.floor(width / (MIN_COLUMN_WIDTH * fontSize));
  const least = Math.ceil(legend.length / Math.floor((MAX_LEGEND_SHARE * height) / lineHeight()));
  return least > most ? 0 : Math.max(least, Math.min(most, Math.floor(width / widest)), Math.min(most, 2));
}

/** Draws the full labels in columns, cut to their width, and returns the height that they take. */
function drawColumns(
  context: CanvasRenderingContext2D,
  legend: Key[],
  columns: number,
  [left, right]: Domain,
): number {
  const { fontSize } = theme.value;
  const [lines, width] = [Math.ceil(legend.length / columns), (right - left) / columns];
  for (const [index, key] of legend.entries()) {
    const [x, y] = [left + 2 + Math.floor(index / lines) * width, ((index % lines) + 0.5) * lineHeight()];
    const letters = [...key.label];
    while (context.measureText(letters.join("")).width > width - 1.7 * fontSize) letters.splice(-2, 2, "…");
    context.fillText(letters.join(""), x + 1.2 * fontSize, y);
    drawKey(context, key, x, y);
  }
  return lines * lineHeight();
}

/** Draws the heading and the legend entries, wrapping as needed, and returns the height that they take. */
export function drawLegend(context: CanvasRenderingContext2D, layout: Layout, [left, right]: Domain): number {
  const { fontSize, font, ink, isPrint } = theme.value;
  const { headings = [], legend = [] } = layout;
  const columns = layout.legendInColumns ? legendColumns(context, legend) : 0;
  if (columns) return drawColumns(context, legend, columns, [left, right]);
  let [x, line] = [left + 2, 0];
  const fits = (words: string): boolean => context.measureText(words).width < 0.85 * (right - x);
  const heading = headings.find(fits) ?? headings.at(-1);
  if (heading) {
    context.save();
    Object.assign(context, { fillStyle: ink, font: `600 ${fontSize}px ${font}` });
    context.fillText(heading, x, lineHeight() / 2, right - x);
    x += context.measureText(heading).width + fontSize;
    context.restore();
  }
  for (const [index, wanted] of labels(context, legend, right - left).entries()) {
    const key = legend[index];
    const indent = ("line" in key ? 1.75 : 1.2) * fontSize;
    const label = fitted([wanted], right - left - indent - 4, (text) => context.measureText(text).width);
    const length = indent + context.measureText(label).width;
    if (x > left + 2 && x + length > right - 4) {
      // A legend with a heading stays on one line, so that adjacent panels line up.
      if (heading) break;
      if (line === LEGEND_LINES[isPrint ? "print" : "screen"] - 1) {
        context.fillText("…", x - 8, (line + 0.5) * lineHeight());
        break;
      }
      [x, line] = [left + 2, line + 1];
    }
    context.fillText(label, x + indent, (line + 0.5) * lineHeight());
    drawKey(context, key, x, (line + 0.5) * lineHeight());
    x += length + 0.8 * fontSize;
  }
  return legend.length || heading ? (line + 1) * lineHeight() : 0;
}
