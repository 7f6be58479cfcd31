import type { Signal } from "@preact/signals";
import { useSignal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { Icon } from "../controls/Icon";
import { enlargedFigure } from "../state/navigation";
import { scheduleDraw } from "./drawQueue";
import { clear, type Domain, drawFrame, type Layout, type Plot } from "./plot";
import { SAVED_HEIGHT, SAVED_WIDTH, type SavedFigure } from "./save/drawing";
import { SaveMenu } from "./save/SaveMenu";
import type { Subject } from "./save/subject";
import { theme } from "./theme";

/** The share of the figure's width that `leftPanel` takes. */
const LEFT_PANEL_SHARE = 0.38;

export interface FigureProps {
  /** The figure's CSS class. */
  name: string;
  title: string;
  /** The text alternative of the canvas. */
  description: string;
  tools?: ComponentChildren;
  children?: ComponentChildren;
  /** The runs that the saved figure names, if they are not the snapshot that `ShownSnapshot` gives. */
  subjects?: Subject[];
  /** Stands below the saved figure, which has no `children`. */
  footnote?: string;
  /** Fetches what the saved figure needs beyond what the screen shows. */
  prepareToSave?(): Promise<unknown>;
}

export interface Panel extends Layout {
  draw(plot: Plot): void;
}

interface Props extends FigureProps, Panel {
  /** A second panel on the left, with its own axes. */
  leftPanel?: Panel;
  /** Slow work that `draw` will need. It gets a task of its own before the first drawing. */
  prepare?(plot: Plot): void;
  /** Elements over the canvas, which can follow the pointer without a redraw. */
  overlay?(plot: Plot): ComponentChildren;
}

/** Draws the figure's panels, and gives the main one. */
function drawPanels(context: CanvasRenderingContext2D, ratio: number, props: Props): Plot {
  const paint = (panel: Panel, span: Domain): Plot => {
    const drawn = drawFrame(context, ratio, panel, span);
    context.save();
    panel.draw(drawn);
    context.restore();
    return drawn;
  };
  if (props.leftPanel) paint(props.leftPanel, [0, LEFT_PANEL_SHARE]);
  return paint(props, [props.leftPanel ? LEFT_PANEL_SHARE : 0, 1]);
}

/** The figure at a size that does not depend on the window. `shape` is its height over its width on the screen. */
function forSaving(props: Props, shape: number): SavedFigure {
  const { aspect, leftPanel, zoom, description, footnote } = props;
  // What a magnified plot shows depends on its proportions, so it keeps them.
  const isMagnified = zoom !== undefined && zoom.scale > 1;
  return {
    width: aspect === "square" && !leftPanel ? SAVED_HEIGHT + 20 : SAVED_WIDTH,
    height: isMagnified ? SAVED_WIDTH * shape : SAVED_HEIGHT,
    draw: (context, ratio) => drawPanels(context, ratio, props),
    description,
    footnote,
  };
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

/**
 * A canvas with a title. It fills its container and is redrawn on every render. `draw` also makes the saved SVG, so it
 * must use shapes and text, and make its `Path2D` objects anew on each call.
 */
export function Figure(props: Props): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const size = useSignal({ width: 0, height: 0, ratio: 1 });
  const drawnSize = useRef<typeof size.value | undefined>(undefined);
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
    if (Math.min(width, height) < 50 * ratio) return;
    const draw = (): void => {
      if (!canvas.current || theme.peek().isPrint) return;
      const [context, prepare] = [clear(canvas.current, ratio), !drawnSize.current && props.prepare];
      drawnSize.current = size.peek();
      if (prepare) {
        drawPanels(context, ratio, { ...props, draw: prepare });
        scheduleDraw(canvas, draw, false);
      } else plot.value = drawPanels(context, ratio, props);
    };
    // A new size erases the canvas.
    scheduleDraw(canvas, draw, drawnSize.current !== undefined && drawnSize.current !== size.value);
  }, [props, colours, size.value]);

  return (
    <figure class={`card figure ${props.name} ${large ? "enlarged" : ""}`} aria-label={props.title}>
      <div class="heading">
        <h2>{props.title}</h2>
        {props.tools}
        <SaveMenu
          title={props.title}
          subjects={props.subjects}
          figure={() => forSaving(props, height / width)}
          prepare={props.prepareToSave}
        />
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
