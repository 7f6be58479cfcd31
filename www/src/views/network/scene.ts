// The positions and sizes of a network's nodes in one view, and the edges that cross that view.
import type { Plot } from "../../chart/plot";
import { type Placed, place } from "../../chart/points";
import { theme } from "../../chart/theme";
import type { Network } from "./drawing";

/** If more edges than this cross the view, an even sample of them is drawn. */
export const MAX_NETWORK_EDGES = 50_000;

/** Everything about a view that stays the same while only the colours change. */
export interface Scene extends Placed {
  network: Network;
  /** The radius of each node, in CSS pixels. */
  radii: Float32Array;
  /** The edges to draw, as positions in the network's list. */
  drawn: Uint32Array;
  /** The opacity of an edge of mean weight. It is lower where many edges lie over each other. */
  edgeOpacity: number;
  /** For each node, whether it lies in the view. */
  isVisible: Uint8Array;
  /** The factor on the opacity of an edge that has no end in the view. */
  passingFade: number;
}

const clamp = (value: number, min: number, max: number): number => Math.min(Math.max(value, min), max);

/** The edges that are not wholly beyond one side of the box, or an even sample of them. */
export function edgesInView(
  box: Plot["box"],
  { xs, ys }: Pick<Placed, "xs" | "ys">,
  ends: Uint32Array,
): Uint32Array {
  const sides = new Uint8Array(xs.length);
  for (let node = 0; node < sides.length; node++) {
    const [x, y] = [xs[node], ys[node]];
    sides[node] = (x < box.left ? 1 : x > box.right ? 2 : 0) | (y < box.top ? 4 : y > box.bottom ? 8 : 0);
  }
  const edges = new Uint32Array(ends.length / 2);
  let found = 0;
  for (let edge = 0; edge < edges.length; edge++)
    if (!(sides[ends[2 * edge]] & sides[ends[2 * edge + 1]])) edges[found++] = edge;
  const kept = Math.min(found, MAX_NETWORK_EDGES);
  for (let index = 0; index < kept; index++) edges[index] = edges[Math.floor((index * found) / kept)];
  return edges.slice(0, kept);
}

/** The area that the visible nodes take up. It is less than the box if they lie in dense groups. */
function occupiedArea({ xs, ys, visible }: Placed, area: number): number {
  const side = 1.5 * Math.sqrt(area / visible.length);
  const cells = new Set<number>();
  for (const node of visible) cells.add(65_536 * Math.floor(xs[node] / side) + Math.floor(ys[node] / side));
  return Math.min(cells.size * side * side || area, area);
}

/** A node's area grows with its degree, within limits that keep leaves visible and hubs from hiding much. */
function radiiOf({ degrees, ends }: Network, area: number, visible: number): Float32Array {
  const { fontSize } = theme.value;
  const usual = clamp(0.19 * Math.sqrt(area / visible), 0.7, 0.48 * fontSize);
  const [meanDegree, largest] = [ends.length / degrees.length, Math.min(4 * usual, 1.2 * fontSize)];
  const radii = new Float32Array(degrees.length);
  for (let node = 0; node < radii.length; node++)
    radii[node] = clamp(usual * Math.sqrt(degrees[node] / meanDegree), Math.max(0.7 * usual, 0.7), largest);
  return radii;
}

export function sceneOf(plot: Plot, network: Network): Scene {
  const placed = place(plot, network.plane.cloud);
  const { xs, ys, visible } = placed;
  const { left, top, right, bottom } = plot.box;
  const [{ ends }, area] = [network, occupiedArea(placed, (right - left) * (bottom - top))];
  const drawn = edgesInView(plot.box, placed, ends);
  const isVisible = new Uint8Array(xs.length);
  for (const node of visible) isVisible[node] = 1;
  // The lengths of the edges that only pass through the view, and of those with an end in it.
  const lengths = [0, 0];
  for (let at = 0; at < drawn.length; at++) {
    const from = ends[2 * drawn[at]];
    const to = ends[2 * drawn[at] + 1];
    const length = Math.sqrt((xs[from] - xs[to]) ** 2 + (ys[from] - ys[to]) ** 2);
    lengths[isVisible[from] | isVisible[to]] += Math.min(length, right - left);
  }
  const [passingOpacity, edgeOpacity] = lengths.map((length) =>
    clamp(0.2 * (area / length) ** 0.7, 0.02, 0.5),
  );
  const passingFade = Math.min(passingOpacity / edgeOpacity, 1) / 2;
  const radii = radiiOf(network, area, visible.length);
  return { ...placed, network, drawn, isVisible, edgeOpacity, passingFade, radii };
}

/** The nodes in the view, in order of falling degree. */
export function visibleByDegree({ network: { byDegree }, isVisible }: Scene): number[] {
  const nodes: number[] = [];
  for (let at = 0; at < byDegree.length; at++) if (isVisible[byDegree[at]]) nodes.push(byDegree[at]);
  return nodes;
}
