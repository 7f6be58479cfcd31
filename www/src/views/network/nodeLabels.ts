// Names the main nodes of a network, and tags its communities.
import { least } from "d3-array";
import type { Plot } from "../../chart/plot";
import { inBox } from "../../chart/points";
import { theme } from "../../chart/theme";
import { UNLABELLED } from "../../worker/unlabelled";
import type { Annotations } from "../annotations/annotate";
import { drawClusterTags } from "../annotations/clusterTags";
import { type Area, OccupancyGrid } from "../annotations/occupancy";
import { drawLabel, type LabelSurface } from "../annotations/pointLabels";
import { truncate } from "../annotations/wrap";
import { type Scene, visibleByDegree } from "./scene";

/** At most one node is named for this many square pixels. A number says less than a word. */
const AREA_PER_NAME = { words: 14_000, numbers: 30_000 };
/** The share of the figure that the tags of the communities may cover. */
const TAG_SHARE = 0.1;
/** Every node is named if each has at least this many square pixels. */
const ROOMY_AREA = { words: 6000, numbers: 2400 };
/** Up to this many highlighted nodes are all named. */
const MAX_ALWAYS_NAMED = 8;

/** Up to this many edges leave enough room between them that names and tags can avoid them. */
const MAX_AVOIDED_EDGES = 150;

function addEdges(
  occupancy: OccupancyGrid,
  box: Plot["box"],
  { xs, ys, drawn, network: { ends } }: Scene,
): void {
  for (const edge of drawn) {
    const [from, to] = [ends[2 * edge], ends[2 * edge + 1]];
    const [across, down] = [xs[to] - xs[from], ys[to] - ys[from]];
    const step = Math.max(8 / Math.hypot(across, down), 0.01);
    for (let share = step; share < 1; share += step) {
      const [x, y] = [xs[from] + share * across, ys[from] + share * down];
      if (inBox(box, x, y)) occupancy.addPoint(x, y);
    }
  }
}

/** The nodes in the order in which they get a name: the best-connected one of each community, and then the others. */
function inOrderOfNaming(nodes: number[], labels?: Uint16Array): number[] {
  const leaders = new Map<number | undefined, number>([[UNLABELLED, -1]]);
  for (const node of nodes) if (!leaders.has(labels?.[node])) leaders.set(labels?.[node], node);
  leaders.delete(UNLABELLED);
  return [...new Set([...leaders.values(), ...nodes.slice(0, 500)])];
}

function nameNode(
  surface: LabelSurface,
  { xs, ys, radii }: Scene,
  node: number,
  name: string,
  mayHide: boolean,
): boolean {
  const [x, y, gap] = [xs[node], ys[node], 1.15 * radii[node] + 2];
  const [width, height] = [surface.plot.context.measureText(name).width, theme.value.fontSize - 3];
  const areas: Area[] = [
    { left: x + gap, top: y - height / 2, width, height },
    { left: x - gap - width, top: y - height / 2, width, height },
    { left: x - width / 2, top: y - gap - height, width, height },
    { left: x - width / 2, top: y + gap, width, height },
  ];
  const best = least(areas, (area) => surface.occupancy.cost(area));
  if (!best || surface.occupancy.cost(best) > (mayHide ? Number.MAX_VALUE : 0)) return false;
  drawLabel(surface, name, best);
  return true;
}

interface NetworkAnnotations extends Partial<Annotations> {
  /** Until the run has ended its labels change with each frame, so they must not decide which nodes are named. */
  isFinal: boolean;
}

export function annotateNetwork(plot: Plot, scene: Scene, annotations: NetworkAnnotations): void {
  const { points, clusters, labels, highlighted, isFinal } = annotations;
  const { context, box } = plot;
  const { xs, ys, radii, visible, network } = scene;
  const occupancy = new OccupancyGrid(box);
  for (const node of visible) occupancy.addDisc(xs[node], ys[node], radii[node]);
  if (scene.drawn.length <= MAX_AVOIDED_EDGES) addEdges(occupancy, box, scene);
  const members = labels ? visible.filter((node) => labels[node] !== UNLABELLED) : visible;
  const surface = { plot, placed: { ...scene, visible: members }, occupancy };
  const { fontSize, font, ink } = theme.value;
  context.textAlign = "left";
  if (points) {
    const lit = highlighted && new Set(highlighted);
    let nodes = visibleByDegree(scene);
    if (lit) nodes = nodes.filter((node) => lit.has(node));
    const area = ((box.right - box.left) * (box.bottom - box.top) * 12 ** 2) / fontSize ** 2;
    const kind = points.namesAreText ? "words" : "numbers";
    const namesAll = area >= ROOMY_AREA[kind] * visible.length || (lit && nodes.length <= MAX_ALWAYS_NAMED);
    // Among nodes of like degree, a few numbers would be taken for those of the communities.
    const hubDegree = (2 * network.ends.length) / xs.length;
    if (!namesAll && kind === "numbers") nodes = nodes.filter((node) => network.degrees[node] >= hubDegree);
    let left = namesAll ? Infinity : area / AREA_PER_NAME[kind];
    Object.assign(context, { font: `${fontSize - 1}px ${font}`, fillStyle: ink });
    for (const node of inOrderOfNaming(nodes, isFinal ? labels : undefined)) {
      // The main nodes are named even if that hides others. In a small network the rest are named where there is room.
      if (left < 1 && area < ROOMY_AREA.numbers * visible.length) break;
      if (nameNode(surface, scene, node, truncate(points.of(node)), left >= 1)) left--;
    }
  }
  if (clusters && labels) drawClusterTags(surface, labels, clusters, TAG_SHARE);
}
