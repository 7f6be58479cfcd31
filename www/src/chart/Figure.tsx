import type { Signal } from "@preact/signals";
import { useSignal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { Icon } from "../controls/Icon";
import { download } from "../download";
import { enlargedFigure } from "../state/navigation";
import { scheduleDraw } from "./drawQueue";
import { clear, type Domain, drawFrame, type Layout, type Plot } from "./plot";
import { theme } from "./theme";

/** The share of the figure's width that `leftPanel` takes. */
const LEFT_PANEL_SHARE = 0.38;

export interface FigureProps {
  /** The figure's CSS class, and the name of its PNG file. */
  name: string;
  title: string;
  /** The text alternative of the canvas. */
  description: string;
  tools?: ComponentChildren;
  children?: ComponentChildren;
}

export interface Panel extends Layout {
  draw(plot: Plot): void;
}

interface Props extends FigureProps, Panel {
  /** A second panel on the left, with its own axes. */
  leftPanel?: Panel;
  /** Elements over the canvas, which can follow the pointer without a redraw. */
  overlay?(plot: Plot): ComponentChildren;
}

function savePng(canvas: HTMLCanvasElement, ratio: number, name: string, title: string): void {
  const [margin, heading] = [16 * ratio, 28 * ratio];
  const image = new OffscreenCanvas(canvas.width + 2 * margin, canvas.height + 2 * margin + heading);
  const context = image.getContext("2d") as OffscreenCanvasRenderingContext2D;
  const { card, ink, font } = theme.value;
  context.fillStyle = card;
  context.fillRect(0, 0, image.width, image.height);
  Object.assign(context, { fillStyle: ink, font: `600 ${14 * ratio}px ${font}`, textBaseline: "top" });
  context.fillText(title, margin, margin, canvas.width);
  context.drawImage(canvas, margin, margin + heading);
  image.convertToBlob().then((png) => download(`${name}.png`, png));
}

function Overlay({
  plot,
  render,
}: {
  plot: Signal<Plot | undefined>;
  render: Props["overlay"];
}): JSX.Element {
  return <>{plot.value && render?.(plot.value)}</>;
}

/** A canvas with a title. It fills its container and is redrawn on every render. */
export function Figure(props: Props): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const size = useSignal({ width: 0, height: 0, ratio: 1 });
  const plot = useSignal<Plot>();
  const { width, height, ratio } = size.value;
  const colours = theme.value;
  const id = useId();
  const large = enlargedFigure.value === id;

  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => {
      const [width, height] = [contentRect.width, contentRect.height].map((side) =>
        Math.round(side * devicePixelRatio),
      );
      size.value = { width, height, ratio: devicePixelRatio };
    });
    if (canvas.current) observer.observe(canvas.current);
    return () => {
      observer.disconnect();
      if (enlargedFigure.peek() === id) enlargedFigure.value = undefined;
    };
  }, []);

  useLayoutEffect(() => {
    scheduleDraw(canvas, () => {
      if (!canvas.current || Math.min(width, height) < 50 * ratio) return;
      const context = clear(canvas.current, ratio);
      const paint = (panel: Panel, span: Domain): Plot => {
        const drawn = drawFrame(context, ratio, panel, span);
        context.save();
        panel.draw(drawn);
        context.restore();
        return drawn;
      };
      if (props.leftPanel) paint(props.leftPanel, [0, LEFT_PANEL_SHARE]);
      plot.value = paint(props, [props.leftPanel ? LEFT_PANEL_SHARE : 0, 1]);
    });
  }, [props, colours, size.value]);

  return (
    <figure class={`card figure ${props.name} ${large ? "enlarged" : ""}`} aria-label={props.title}>
      <div class="heading">
        <h2>{props.title}</h2>
        {props.tools}
        <button
          type="button"
          class="quiet save"
          title="Save as PNG"
          aria-label={`Save as PNG: ${props.title}`}
          onClick={() => canvas.current && savePng(canvas.current, ratio, props.name, props.title)}
        >
          <Icon name="download" />
        </button>
        <button
          type="button"
          class="quiet"
          title={large ? "Back (Esc)" : "Fill the screen"}
          aria-label={`Fill the screen: ${props.title}`}
          aria-pressed={large}
          onClick={() => (enlargedFigure.value = large ? undefined : id)}
        >
          <Icon name={large ? "close" : "enlarge"} />
        </button>
      </div>
      <div class="surface">
        <canvas ref={canvas} width={width} height={height} role="img" aria-label={props.description} />
        <Overlay plot={plot} render={props.overlay} />
      </div>
      {props.children && <figcaption>{props.children}</figcaption>}
    </figure>
  );
}
