// Records what is drawn on a canvas as SVG, so that one function draws a figure both for the screen and for a file.
import { type Matrix, PathData, rounded } from "./pathData";
import { type Attributes, attributes, escapeXml } from "./xml";

const PATH_METHODS = [
  "moveTo",
  "lineTo",
  "quadraticCurveTo",
  "bezierCurveTo",
  "closePath",
  "rect",
  "roundRect",
  "arc",
  "ellipse",
] as const;

/** A figure that calls one of these fails to save, which is better than a file that silently lacks a part. */
const UNSUPPORTED_METHODS = ["arcTo", "clearRect", "getImageData", "putImageData"];

/** The cells of an image overlap by this share of their side, or else viewers would show seams between them. */
const CELL_OVERLAP = 0.1;

type Paint = "fill" | "stroke";
type PathArguments = [path?: PathData | CanvasFillRule, rule?: CanvasFillRule];

const stretchOf = ({ a, b, c, d }: Matrix): number => Math.sqrt(Math.abs(a * d - b * c));

function transformOf(matrix: DOMMatrix): string | undefined {
  const { a, b, c, d, e, f } = matrix;
  const linear = [a, b, c, d].map((entry) => Number(entry.toFixed(6)));
  return matrix.isIdentity ? undefined : `matrix(${[...linear, rounded(e), rounded(f)].join(" ")})`;
}

/** For each colour of an image, the path of its horizontal runs of pixels. */
function runsByColour({ data, width, height }: ImageData): Map<number, string> {
  const pixels = new DataView(data.buffer);
  const runs = new Map<number, string>();
  for (let row = 0; row < height; row++) {
    const colourAt = (column: number): number => pixels.getUint32(4 * (row * width + column));
    for (let from = 0, to = 1; from < width; from = to++) {
      const colour = colourAt(from);
      while (to < width && colourAt(to) === colour) to++;
      runs.set(colour, `${runs.get(colour) ?? ""}M${from} ${row}h${to - from + CELL_OVERLAP}`);
    }
  }
  return runs;
}

class Recorder {
  /** It keeps the styles and the transform, and measures text. Nothing is painted on it. */
  readonly #state: CanvasRenderingContext2D;
  readonly #name: string;
  /** Consecutive elements with the same attributes share a group. */
  readonly #groups: { shared: string; elements: string[] }[] = [];
  readonly #clipPaths: string[] = [];
  /** The reference to the clipping path: the current one last, and before it one for each open `save`. */
  readonly #clips: (string | undefined)[] = [undefined];
  #path = this.#newPath();

  constructor(context: CanvasRenderingContext2D, name: string) {
    this.#state = context;
    this.#name = name;
    const [save, restore] = [context.save.bind(context), context.restore.bind(context)];
    const rectangle = (paint: Paint, ...sides: Parameters<PathData["rect"]>): void => {
      const path = new PathData();
      path.rect(...sides);
      this.#addPath(paint, path);
    };
    Object.assign(context, {
      save: () => {
        save();
        this.#clips.push(this.#clips.at(-1));
      },
      restore: () => {
        restore();
        if (this.#clips.length > 1) this.#clips.pop();
      },
      beginPath: () => (this.#path = this.#newPath()),
      fill: this.#addPath.bind(this, "fill"),
      stroke: this.#addPath.bind(this, "stroke"),
      fillRect: rectangle.bind(null, "fill"),
      strokeRect: rectangle.bind(null, "stroke"),
      fillText: this.#addText.bind(this, "fill"),
      strokeText: this.#addText.bind(this, "stroke"),
      clip: this.#clip.bind(this),
      drawImage: this.#addImage.bind(this),
    });
    for (const method of PATH_METHODS)
      Reflect.set(context, method, (...given: unknown[]) =>
        Reflect.apply(this.#path[method], this.#path, given),
      );
    for (const method of UNSUPPORTED_METHODS)
      Reflect.set(context, method, () => {
        throw new Error(`it is drawn with ${method}, which has no form in SVG`);
      });
  }

  toString(): string {
    const groups = this.#groups.map(({ shared, elements }) => `<g${shared}>${elements.join("\n")}</g>`);
    return [...this.#clipPaths, ...groups].join("\n");
  }

  #newPath(): PathData {
    return new PathData("", () => this.#state.getTransform());
  }

  #add(style: Attributes, element: string): void {
    const shared = attributes({ "clip-path": this.#clips.at(-1), ...style });
    const last = this.#groups.at(-1);
    if (last?.shared === shared) last.elements.push(element);
    else this.#groups.push({ shared, elements: [element] });
  }

  /** The current style. `stretch` converts its lengths to the coordinates of the element. */
  #style(paint: Paint, stretch = 1): Attributes {
    const state = this.#state;
    const colour = state[`${paint}Style`];
    if (typeof colour !== "string") throw new Error("it has a gradient or a pattern");
    // A canvas gives a colour as #rrggbb, or as rgba(…), which drawing programs do not read.
    const [, channels, alpha = 1] = colour.match(/^rgba\((.*), (.*)\)$/) ?? [];
    const opacity = rounded(state.globalAlpha * Number(alpha));
    const style = {
      fill: "none",
      [paint]: channels ? `rgb(${channels})` : colour,
      [`${paint}-opacity`]: opacity < 1 && opacity,
    };
    if (paint === "fill") return style;
    const dashes = state.getLineDash().map((length) => rounded(stretch * length));
    return {
      ...style,
      "stroke-width": rounded(stretch * state.lineWidth),
      "stroke-linejoin": state.lineJoin !== "miter" && state.lineJoin,
      "stroke-linecap": state.lineCap !== "butt" && state.lineCap,
      "stroke-dasharray": dashes.join(" ") || undefined,
      "stroke-dashoffset": rounded(stretch * state.lineDashOffset) || undefined,
    };
  }

  /** The shape that `fill`, `stroke` or `clip` was called for. The current path already has the transform in its points. */
  #shape([first, second]: PathArguments): { element: string; stretch: number; rule?: CanvasFillRule } {
    const matrix = this.#state.getTransform();
    if (typeof first !== "object")
      return { element: `<path d="${this.#path.data}"/>`, stretch: stretchOf(matrix), rule: first };
    if (!(first instanceof PathData)) throw new Error("one of its paths was made before it was drawn");
    const element = `<path${attributes({ d: first.data, transform: transformOf(matrix) })}/>`;
    return { element, stretch: 1, rule: second };
  }

  #addPath(paint: Paint, ...given: PathArguments): void {
    const { element, stretch, rule } = this.#shape(given);
    if (!element.includes('d=""')) this.#add({ ...this.#style(paint, stretch), "fill-rule": rule }, element);
  }

  #clip(...given: PathArguments): void {
    const { element, rule } = this.#shape(given);
    const id = `${this.#name}-clip-${this.#clipPaths.length}`;
    const within = this.#clips.pop();
    this.#clipPaths.push(
      `<clipPath${attributes({ id, "clip-path": within, "clip-rule": rule })}>${element}</clipPath>`,
    );
    this.#clips.push(`url(#${id})`);
  }

  #addText(paint: Paint, text: string, x: number, y: number, maxWidth = Infinity): void {
    const state = this.#state;
    if (!text || !Number.isFinite(x + y)) return;
    const [, manner, size, family] = state.font.match(/^(.*?)([\d.]+)px (.*)$/) ?? [];
    const { width, alphabeticBaseline } = state.measureText(text);
    const isSqueezed = width > maxWidth;
    const style = {
      ...this.#style(paint),
      "font-family": family,
      "font-size": size,
      "font-weight": manner.match(/\d+|bold/)?.[0],
      "font-style": manner.match(/italic/)?.[0],
      "text-anchor": state.textAlign === "center" ? "middle" : /right|end/.test(state.textAlign) && "end",
    };
    const place = attributes({
      x: rounded(x),
      // Many drawing programs ignore `dominant-baseline`, so the text is placed by its ordinary baseline.
      y: rounded(y - alphabeticBaseline),
      transform: transformOf(state.getTransform()),
      textLength: isSqueezed && rounded(maxWidth),
      lengthAdjust: isSqueezed && "spacingAndGlyphs",
    });
    this.#add(style, `<text${place}>${escapeXml(text)}</text>`);
  }

  /** Draws each pixel of an image as a cell with sharp edges. That suits a matrix, the only image that a figure has. */
  #addImage(image: OffscreenCanvas, left: number, top: number, width: number, height: number): void {
    const pixels = image.getContext("2d")?.getImageData(0, 0, image.width, image.height);
    if (!pixels) return;
    const matrix = this.#state
      .getTransform()
      .translate(left, top)
      .scale(width / image.width, height / image.height)
      .translate(-CELL_OVERLAP / 2, 0.5);
    const cells = Array.from(runsByColour(pixels), ([colour, d]) => {
      const stroke = `#${(colour >>> 8).toString(16).padStart(6, "0")}`;
      const opacity = rounded((colour & 255) / 255);
      return `<path${attributes({ stroke, "stroke-opacity": opacity < 1 && opacity, d })}/>`;
    });
    this.#add(
      { fill: "none", "stroke-width": 1 + CELL_OVERLAP, "shape-rendering": "crispEdges" },
      `<g${attributes({ transform: transformOf(matrix) })}>${cells.join("\n")}</g>`,
    );
  }
}

/** Gives the SVG elements for what `draw` paints on a canvas of this size. `name` makes their ids unique. */
export function recordSvg(
  name: string,
  width: number,
  height: number,
  draw: (context: CanvasRenderingContext2D) => void,
): string {
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  const context = canvas.getContext("2d") as CanvasRenderingContext2D;
  const recorder = new Recorder(context, name);
  // A browser's Path2D does not give its outline back, so PathData takes its place while `draw` runs.
  const native = Path2D;
  Object.assign(globalThis, { Path2D: PathData });
  try {
    draw(context);
  } finally {
    Object.assign(globalThis, { Path2D: native });
  }
  return String(recorder);
}
