// Sets a figure under its title, and saves it as SVG or as PNG.
import { sum } from "d3-array";
import { download } from "../../download";
import { clear } from "../plot";
import { theme, withPrintTheme } from "../theme";
import { describeSubject, fileStem, titleOf } from "./caption";
import type { Drawing, SavedFigure } from "./drawing";
import { withResolution } from "./png";
import type { Subject } from "./subject";
import { recordSvg } from "./svgRecorder";
import { paragraph, TEXT_RENDERING } from "./text";
import { attributes, escapeXml } from "./xml";

export type Format = "SVG" | "PNG";

export interface FigureToSave {
  title: string;
  subjects: Subject[];
  figure: SavedFigure;
}

const MARGIN = 12;
/** A narrower figure still gets this width, for its title. */
const MIN_WIDTH = 400;
const CSS_PIXELS_PER_INCH = 96;
/** The device pixels of a PNG to the CSS pixel, which makes 384 dots per inch. */
const PNG_RATIO = 4;
/** The largest canvas that every browser can make. A figure that would exceed it gets a lower resolution. */
const [MAX_CANVAS_SIDE, MAX_CANVAS_AREA] = [16_384, 2 ** 24];

interface Sheet {
  width: number;
  height: number;
  title: string;
  description: string;
  parts: (Drawing & { top: number })[];
}

function layOut({ title: own, subjects, figure }: FigureToSave): Sheet {
  const width = Math.ceil(Math.max(figure.width, MIN_WIDTH));
  const title = titleOf(own, subjects);
  // A figure of no run, such as a lesson's sketch, has no data to name, so its description says what it shows.
  const footnote = figure.footnote ?? (subjects.length ? "" : figure.description);
  const gap = { width, height: 8, draw: () => undefined };
  const drawings = [
    paragraph(title, width, { size: 14, weight: 600, colour: theme.value.ink }),
    ...subjects.map((subject) => paragraph(describeSubject(subject), width)),
    gap,
    { ...figure, width: Math.ceil(figure.width), height: Math.ceil(figure.height) },
    ...(footnote ? [gap, paragraph(footnote, width, { size: 11 })] : []),
  ];
  const topOf = (index: number): number => MARGIN + sum(drawings.slice(0, index), ({ height }) => height);
  return {
    width: width + 2 * MARGIN,
    height: topOf(drawings.length) + MARGIN,
    title,
    description: figure.description,
    parts: drawings.map((drawing, index) => ({ ...drawing, top: topOf(index) })),
  };
}

function drawPart(part: Drawing, context: CanvasRenderingContext2D, ratio: number): void {
  context.textRendering = TEXT_RENDERING;
  part.draw(context, ratio);
}

function asSvg({ width, height, title, description, parts }: Sheet): Blob {
  const groups = parts.flatMap((part, index) => {
    const id = `part-${index}`;
    const elements = recordSvg(id, part.width, part.height, (context) => drawPart(part, context, 1));
    if (!elements) return [];
    // A part is cut off as a canvas is, but may reach into the margins, because a reader's font may be wider.
    const bounds = `<clipPath id="${id}"><rect x="${-MARGIN}" width="${width}" height="${part.height}"/></clipPath>`;
    return `${bounds}\n<g transform="translate(${MARGIN} ${part.top})" clip-path="url(#${id})">\n${elements}\n</g>`;
  });
  const lines = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img" text-rendering="${TEXT_RENDERING}" xml:space="preserve">`,
    `<title>${escapeXml(title)}</title>`,
    `<desc>${escapeXml(description)}</desc>`,
    `<rect${attributes({ width, height, fill: theme.value.card })}/>`,
    ...groups,
    "</svg>\n",
  ];
  return new Blob([lines.join("\n")], { type: "image/svg+xml" });
}

async function asPng({ width, height, parts }: Sheet): Promise<Blob> {
  const largest = Math.min(
    MAX_CANVAS_SIDE / Math.max(width, height),
    Math.sqrt(MAX_CANVAS_AREA / (width * height)),
  );
  const ratio = Math.min(PNG_RATIO, largest);
  const blank = (size: Pick<Drawing, "width" | "height">): CanvasRenderingContext2D => {
    const [width, height] = [size.width, size.height].map((side) => Math.floor(side * ratio));
    return clear(Object.assign(document.createElement("canvas"), { width, height }), ratio);
  };
  const sheet = blank({ width, height });
  for (const part of parts) {
    const context = blank(part);
    drawPart(part, context, ratio);
    sheet.drawImage(context.canvas, MARGIN, part.top, part.width, part.height);
  }
  const png = await new Promise<Blob | null>((resolve) => sheet.canvas.toBlob(resolve));
  if (!png) throw new Error("the browser has too little memory for the image; save it as SVG instead");
  return withResolution(png, ratio * CSS_PIXELS_PER_INCH);
}

/** `current` is called once the page's figures have been rendered with the colours for print. */
export async function saveFigure(format: Format, current: () => FigureToSave): Promise<void> {
  const [stem, file] = await withPrintTheme(() => {
    const wanted = current();
    const sheet = layOut(wanted);
    return [fileStem(wanted.title, wanted.subjects), format === "SVG" ? asSvg(sheet) : asPng(sheet)] as const;
  });
  download(`${stem}.${format.toLowerCase()}`, await file);
}
