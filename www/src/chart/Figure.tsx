import { type Signal, useSignal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { Icon } from "../controls/Icon";
import { download } from "../download";
import { enlarged } from "../state/navigation";
import { inTurn } from "./drawQueue";
import { clear, type Domain, drawFrame, type Layout, type Plot } from "./plot";
import { theme } from "./theme";

/** The share of the width that a leading panel takes. */
const LEAD = 0.38;

export interface FigureProps {
  /** Names the figure for the style sheet and for its PNG file. */
  name: string;
  title: string;
  /** What the canvas shows now, in words. */
  description: string;
  tools?: ComponentChildren;
  children?: ComponentChildren;
}

export interface Panel extends Layout {
  draw(plot: Plot): void;
}

interface Props extends FigureProps, Panel {
  /** A panel on the left, with axes of its own. */
  lead?: Panel;
  /** Elements over the canvas, which can follow the pointer without a redraw. */
  overlay?(plot: Plot): ComponentChildren;
}

function savePng(canvas: HTMLCanvasElement, ratio: number, name: string, title: string): void {
  const [margin, heading] = [16 * ratio, 28 * ratio];
  const sheet = new OffscreenCanvas(canvas.width + 2 * margin, canvas.height + 2 * margin + heading);
  const context = sheet.getContext("2d") as OffscreenCanvasRenderingContext2D;
  const { card, ink, font } = theme.value;
  context.fillStyle = card;
  context.fillRect(0, 0, sheet.width, sheet.height);
  Object.assign(context, { fillStyle: ink, font: `600 ${14 * ratio}px ${font}`, textBaseline: "top" });
  context.fillText(title, margin, margin, canvas.width);
  context.drawImage(canvas, margin, margin + heading);
  sheet.convertToBlob().then((png) => download(`${name}.png`, png));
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

/** A titled canvas that fills its place, and is drawn anew with every render. */
export function Figure(props: Props): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const size = useSignal({ width: 0, height: 0, ratio: 1 });
  const plot = useSignal<Plot>();
  const { width, height, ratio } = size.value;
  const colours = theme.value;
  const id = useId();
  const large = enlarged.value === id;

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
      if (enlarged.peek() === id) enlarged.value = undefined;
    };
  }, []);

  useLayoutEffect(() => {
    inTurn(canvas, () => {
      if (!canvas.current || Math.min(width, height) < 50 * ratio) return;
      const context = clear(canvas.current, ratio);
      const paint = (panel: Panel, span: Domain): Plot => {
        const drawn = drawFrame(context, ratio, panel, span);
        context.save();
        panel.draw(drawn);
        context.restore();
        return drawn;
      };
      if (props.lead) paint(props.lead, [0, LEAD]);
      plot.value = paint(props, [props.lead ? LEAD : 0, 1]);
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
          onClick={() => (enlarged.value = large ? undefined : id)}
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
