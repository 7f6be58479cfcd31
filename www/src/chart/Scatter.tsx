import type { Signal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { hoveredPoint } from "../state/signals";
import { Figure, type FigureProps } from "./Figure";
import { Pointer } from "./Pointer";
import type { Layout, Plot } from "./plot";
import { type Cloud, drawPoints, inBox, type Marks, nearest, type Placed } from "./points";
import { usePlacing } from "./usePlacing";

export interface ScatterProps extends FigureProps, Layout, Marks {
  cloud: Cloud;
  edges?: Uint32Array;
  tooltip(point: number): ComponentChildren;
  /** The highlighted point. By default it is the one that all views share. */
  hovered?: Signal<number | undefined>;
  /** Draws on the canvas, on top of the points. */
  annotate?(plot: Plot, placed: Placed): void;
  /** Renders further elements on top of the canvas. */
  layer?(plot: Plot, placed: Placed): ComponentChildren;
}

export function Scatter(props: ScatterProps): JSX.Element {
  const { cloud, edges, hovered = hoveredPoint } = props;
  const { placedIn, prepare } = usePlacing(cloud, edges);
  return (
    <Figure
      {...props}
      optionalAxes
      // The annotations are drawn early too, since their code is slow until the browser has optimised it.
      prepare={prepare && ((plot) => (props.annotate ?? prepare)(plot, placedIn(plot)))}
      draw={(plot) => {
        drawPoints(plot, placedIn(plot), props);
        props.annotate?.(plot, placedIn(plot));
      }}
      overlay={(plot) => {
        const placed = placedIn(plot);
        const point = hovered.value ?? -1;
        const spot: [number, number] = [placed.xs[point], placed.ys[point]];
        return (
          <>
            <Pointer
              title={props.title}
              hovered={hovered}
              points={placed.xs.length}
              find={(x, y) => nearest(placed, x, y)}
              spot={inBox(plot.box, ...spot) ? spot : undefined}
              tooltip={props.tooltip}
            />
            {props.layer?.(plot, placed)}
          </>
        );
      }}
    />
  );
}
