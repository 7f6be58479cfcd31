// Lights up a node's edges and neighbours. It lies over the canvas, so pointing needs no redraw of the network.
import type { JSX } from "preact";
import { markerPath } from "../../chart/markers";
import type { Plot } from "../../chart/plot";
import { clusterColour, theme } from "../../chart/theme";
import type { PointNames } from "../../state/pointNames";
import { OccupancyGrid } from "../annotations/occupancy";
import { truncate } from "../annotations/wrap";
import type { Network } from "./drawing";
import type { Scene } from "./scene";

/** The best-connected neighbours get a marker, and the first of them a name. All get their edge. */
const [MAX_MARKED, MAX_NAMED] = [400, 16];

/** The neighbours of a node, in order of falling degree. */
function neighboursOf({ ends, degrees }: Network, node: number): number[] {
  const found: number[] = [];
  // The two ends of an edge differ in the last bit of their position.
  for (let at = ends.indexOf(node); at >= 0; at = ends.indexOf(node, at + 1)) found.push(ends[at ^ 1]);
  return found.sort((a, b) => degrees[b] - degrees[a]);
}

interface Props {
  box: Plot["box"];
  scene: Scene;
  node: number;
  labels?: Uint16Array;
  names?: PointNames;
}

export function Neighbours({ box, scene, node, labels, names }: Props): JSX.Element {
  const { xs, ys, radii } = scene;
  const { fontSize, muted } = theme.value;
  const neighbours = neighboursOf(scene.network, node);
  const radiusOf = (one: number): number => Math.max(radii[one], 2.5);
  const occupancy = new OccupancyGrid(box);
  const nameOf = (one: number): JSX.Element | false => {
    const text = truncate(names?.of(one) ?? "");
    const [left, width] = [xs[one] + 1.15 * radiusOf(one) + 2, 0.55 * fontSize * text.length];
    const area = { left, top: ys[one] - fontSize / 2, width, height: fontSize - 2 };
    if (occupancy.cost(area) === Infinity) return false;
    occupancy.addName(area);
    return (
      <text key={one} x={left} y={ys[one]}>
        {text}
      </text>
    );
  };
  const [width, height] = [box.right - box.left, box.bottom - box.top];
  return (
    <svg
      class="neighbours"
      aria-hidden="true"
      data-neighbours={neighbours.length}
      viewBox={`${box.left} ${box.top} ${width} ${height}`}
      style={{
        left: `${box.left}px`,
        top: `${box.top}px`,
        width: `${width}px`,
        height: `${height}px`,
        fontSize: `${fontSize - 1}px`,
      }}
    >
      <path
        class="spokes"
        opacity={neighbours.length > 50 ? 0.35 : 0.7}
        d={neighbours.map((other) => `M${xs[node]} ${ys[node]}L${xs[other]} ${ys[other]}`).join("")}
      />
      {[...neighbours.slice(0, MAX_MARKED), node].map((one) => (
        <path
          key={one}
          d={markerPath(labels?.[one] ?? 0)}
          fill={labels ? clusterColour(labels[one]) : muted}
          transform={`translate(${xs[one]} ${ys[one]})scale(${radiusOf(one)})`}
        />
      ))}
      {neighbours.slice(0, MAX_NAMED).map(nameOf)}
    </svg>
  );
}
