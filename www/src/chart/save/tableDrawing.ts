// Draws a table of coloured cells for a saved figure. Long headings wrap, because paper has no tooltips.
import { max, sum } from "d3-array";
import { drawMarker } from "../markers";
import { theme } from "../theme";
import { type Drawing, SAVED_WIDTH } from "./drawing";
import { fontOf, textWidth, wrapText } from "./text";

export interface Heading {
  text: string;
  /** The colour index of the cluster whose marker stands before the text. */
  cluster?: number;
}

export interface Table {
  corner: string;
  columns: Heading[];
  rows: { heading: Heading; cells: { text: string; fill?: string }[] }[];
}

const [LINE, PADDING, MARKER_WIDTH] = [15, 6, 14];
/** The widths at which the headings of rows and of columns wrap. */
const [ROW_HEADING_WIDTH, COLUMN_HEADING_WIDTH] = [240, 110];
/** A table with few columns is not stretched beyond this width for each. */
const MAX_STRETCHED_COLUMN = 100;

interface Block {
  width: number;
  height: number;
  /** Draws the text with its left edge and its middle at this position. */
  draw(context: CanvasRenderingContext2D, left: number, middle: number, isCentred?: boolean): void;
}

function block({ text, cluster }: Heading, maxWidth: number): Block {
  const indent = cluster === undefined ? 0 : MARKER_WIDTH;
  const lines = wrapText(text, maxWidth - indent);
  const width = max(lines, (line) => textWidth(line)) ?? 0;
  return {
    width: indent + width,
    height: Math.max(lines.length, 1) * LINE,
    draw(context, left, middle, isCentred) {
      const first = middle - ((lines.length - 1) * LINE) / 2;
      if (cluster !== undefined) drawMarker(context, cluster, left + 5, first - 0.5, 4);
      context.textAlign = isCentred ? "center" : "left";
      const x = left + indent + (isCentred ? width / 2 : 0);
      for (const [index, line] of lines.entries()) context.fillText(line, x, first + index * LINE);
    },
  };
}

function prepare(context: CanvasRenderingContext2D): void {
  Object.assign(context, { font: fontOf(), fillStyle: theme.value.ink, textBaseline: "middle" });
}

export function tableDrawing({ corner, columns, rows }: Table): Drawing {
  const sides = [{ text: corner }, ...rows.map(({ heading }) => heading)].map((heading) =>
    block(heading, ROW_HEADING_WIDTH),
  );
  const tops = columns.map((heading) => block(heading, COLUMN_HEADING_WIDTH));
  const left = (max(sides, ({ width }) => width) ?? 0) + 2 * PADDING;
  const widestCell = max(rows, ({ cells }) => max(cells, ({ text }) => textWidth(text))) ?? 0;
  const widestTop = max(tops, ({ width }) => width) ?? 0;
  const share = (SAVED_WIDTH - left) / columns.length;
  // Headings are turned upright when they, and not the numbers, would make the table too wide.
  const isTurned = widestTop + PADDING > share && widestTop > 2 * Math.max(widestCell, LINE);
  const tallestTop = max(tops, ({ height }) => height) ?? 0;
  const needed = Math.max(widestCell, isTurned ? tallestTop : widestTop) + PADDING;
  const columnWidth = Math.ceil(Math.max(needed, Math.min(share - 1, MAX_STRETCHED_COLUMN)));
  const headHeight = Math.ceil(isTurned ? widestTop : tallestTop) + PADDING;
  const heights = sides.slice(1).map(({ height }) => height + PADDING);
  return {
    width: left + columns.length * columnWidth,
    height: headHeight + sum(heights),
    draw(context) {
      const { ink, muted } = theme.value;
      const centreOf = (column: number): number => left + (column + 0.5) * columnWidth;
      prepare(context);
      for (const [column, top] of tops.entries()) {
        context.save();
        context.translate(centreOf(column), headHeight - PADDING / 2);
        if (isTurned) context.rotate(-Math.PI / 2);
        if (isTurned) top.draw(context, 0, 0);
        else top.draw(context, -top.width / 2, -top.height / 2, true);
        context.restore();
      }
      context.fillStyle = muted;
      sides[0].draw(context, 0, headHeight - (PADDING + LINE) / 2);
      let top = headHeight;
      for (const [row, { cells }] of rows.entries()) {
        const middle = top + heights[row] / 2;
        context.fillStyle = ink;
        sides[row + 1].draw(context, 0, middle);
        context.textAlign = "center";
        for (const [column, { text, fill }] of cells.entries()) {
          if (fill) {
            context.fillStyle = fill;
            context.fillRect(left + column * columnWidth + 0.5, top + 0.5, columnWidth - 1, heights[row] - 1);
          }
          context.fillStyle = fill ? ink : muted;
          context.fillText(text, centreOf(column), middle + 0.5);
        }
        top += heights[row];
      }
    },
  };
}

/** Lists headings one after another, on as many lines as they need. */
export function listDrawing(headings: Heading[], width: number): Drawing {
  let [x, top, bottom] = [0, 0, 0];
  const placed = headings.map((heading) => {
    const one = block(heading, width);
    if (x > 0 && x + one.width > width) [x, top] = [0, bottom + 2];
    const place = { one, left: x, middle: top + one.height / 2 };
    [x, bottom] = [x + one.width + 3 * PADDING, Math.max(bottom, top + one.height)];
    return place;
  });
  return {
    width,
    height: bottom,
    draw(context) {
      prepare(context);
      for (const { one, left, middle } of placed) one.draw(context, left, middle);
    },
  };
}

/** Drawings below each other. None of them may depend on the size of the canvas. */
export function stacked(drawings: Drawing[]): Drawing {
  const gap = 2 * PADDING;
  return {
    width: max(drawings, ({ width }) => width) ?? 0,
    height: sum(drawings, ({ height }) => height + gap) - gap,
    draw(context, ratio) {
      for (const drawing of drawings) {
        context.save();
        drawing.draw(context, ratio);
        context.restore();
        context.translate(0, drawing.height + gap);
      }
    },
  };
}
