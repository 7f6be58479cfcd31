import { useMemo } from "preact/hooks";
import type { Plot } from "./plot";
import { type Cloud, type Placed, place } from "./points";
import { theme } from "./theme";

/** With more points, placing and drawing them in one task could keep the page from responding. */
const MANY_POINTS = 50_000;

interface Placing {
  placedIn(plot: Plot): Placed;
  /** The `prepare` of the figure that draws the points. */
  prepare?(plot: Plot): void;
}

/** Keeps the pixel positions of the points for as long as the plot's scales stay the same. */
export function usePlacing(cloud: Cloud, edges?: Uint32Array): Placing {
  const cache = useMemo((): { key?: string; placed?: Placed } => ({}), [cloud, edges, theme.value]);
  const placedIn = (plot: Plot): Placed => {
    const key = JSON.stringify([plot.box, plot.ratio, plot.x.domain(), plot.y.domain()]);
    if (!cache.placed || cache.key !== key) cache.placed = place(plot, cloud, edges);
    cache.key = key;
    return cache.placed;
  };
  return { placedIn, prepare: cloud.xs.length > MANY_POINTS ? placedIn : undefined };
}
