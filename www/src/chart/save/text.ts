// Measures, wraps and draws the text of a saved figure.
import { theme } from "../theme";
import type { Drawing } from "./drawing";

/** Without this, a browser fits letters to the screen's pixels, and text has another width at another resolution. */
export const TEXT_RENDERING = "geometricPrecision";

const ruler = new OffscreenCanvas(1, 1).getContext("2d") as OffscreenCanvasRenderingContext2D;
ruler.textRendering = TEXT_RENDERING;

export const fontOf = (size = theme.value.fontSize, weight = 400): string =>
  `${weight} ${size}px ${theme.value.font}`;

export function textWidth(text: string, font = fontOf()): number {
  ruler.font = font;
  return ruler.measureText(text).width;
}

/** Breaks text into lines at its spaces, and within a word only if the word is wider than a line. */
export function wrapText(text: string, width: number, font = fontOf()): string[] {
  const lines = [""];
  const fits = (line: string): boolean => textWidth(line.trimEnd(), font) <= width;
  for (const word of text.trim().split(/[ \t\r\n]+/)) {
    for (const piece of fits(word) ? [`${word} `] : `${word} `) {
      if (fits(lines[lines.length - 1] + piece)) lines[lines.length - 1] += piece;
      else lines.push(piece);
    }
  }
  return lines.map((line) => line.trim()).filter(Boolean);
}

/** A paragraph that is as high as its lines need, with `below` pixels of space under it. */
export function paragraph(
  text: string,
  width: number,
  { size = theme.value.fontSize, weight = 400, colour = theme.value.muted, below = 0 } = {},
): Drawing {
  const [font, lineHeight] = [fontOf(size, weight), Math.round(1.4 * size)];
  const lines = wrapText(text, width, font);
  return {
    width,
    height: lines.length * lineHeight + below,
    draw(context) {
      Object.assign(context, { font, fillStyle: colour, textBaseline: "middle" });
      for (const [index, line] of lines.entries()) context.fillText(line, 0, (index + 0.5) * lineHeight);
    },
  };
}
