import type { ComponentChildren, JSX } from "preact";
import { useMemo } from "preact/hooks";
import { hovered } from "../state/signals";
import { Figure, type FigureProps } from "./Figure";
import { Pointer } from "./Pointer";
import type { Layout, Plot } from "./plot";
import { type Cloud, drawPoints, inBox, type Marks, nearest, type Placed, place } from "./points";
import { theme } from "./theme";

export interface ScatterProps extends FigureProps, Layout, Marks {
  cloud: Cloud;
  edges?: Uint32Array;
  tooltip(point: number): ComponentChildren;
  /** Draws over the points. */
  annotate?(plot: Plot, placed: Placed): void;
  /** Further elements over the canvas. */
  layer?(plot: Plot, placed: Placed): ComponentChildren;
}

export function Scatter(props: ScatterProps): JSX.Element {
  const { cloud, edges } = props;
  const memory = useMemo((): { key?: string; placed?: Placed } => ({}), [cloud, edges, theme.value]);
  const placedIn = (plot: Plot): Placed => {
    const key = JSON.stringify([plot.box, plot.ratio, plot.x.domain(), plot.y.domain()]);
    if (!memory.placed || memory.key !== key) memory.placed = place(plot, cloud, edges);
    memory.key = key;
    return memory.placed;
  };
  return (
    <Figure
      {...props}
      optionalAxes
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
