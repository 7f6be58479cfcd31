// Draws each cluster's name on a tag, with a line to the middle of the cluster.
import { cross, least, median, range } from "d3-array";
import { evenSample } from "../../chart/sample";
import { clusterColour, theme } from "../../chart/theme";
import type { Area } from "./occupancy";
import type { LabelSurface } from "./pointLabels";
import { wrapName } from "./wrap";

/** The share of the plot's area that the tags may cover. */
const MAX_COVERED_SHARE = 0.16;
/** The middles of the clusters are estimated from a sample of this many points. */
const MAX_SAMPLE = 1500;
/** The squared distance in pixels that a tag moves from its anchor to uncover one more grid cell with points. */
const DISTANCE_PER_CELL = 1500;
const MAX_TAGS = 24;
const PADDING = 5;

interface Tag {
  area: Area;
  parts: string[];
  label: number;
  anchor: [number, number];
}

/** Draws all lines before any tag, so that no line crosses a name. */
function drawTags(context: CanvasRenderingContext2D, tags: Tag[]): void {
  context.lineWidth = 1.5;
  for (const { area, label, anchor } of tags) {
    const { left, top, width, height } = area;
    context.strokeStyle = clusterColour(label);
    context.beginPath();
    context.moveTo(...anchor);
    context.lineTo(
      Math.min(Math.max(anchor[0], left + PADDING), left + width - PADDING),
      Math.min(Math.max(anchor[1], top), top + height),
    );
    context.stroke();
  }
  for (const { area, parts, label } of tags) {
    const { left, top, width, height } = area;
    Object.assign(context, {
      strokeStyle: clusterColour(label),
      fillStyle: theme.value.card,
      globalAlpha: 0.9,
    });
    context.beginPath();
    context.roundRect(left, top, width, height, PADDING);
    context.fill();
    Object.assign(context, { fillStyle: theme.value.ink, globalAlpha: 1 });
    context.stroke();
    const line = (height - PADDING) / parts.length;
    for (const [index, part] of parts.entries())
      context.fillText(part, left + PADDING, top + PADDING / 2 + (index + 0.55) * line);
  }
}

/**
 * The best area near the anchor for a tag with these lines, unless it hides more than `maxHidden` cells with points.
 */
function placeTag(
  { plot, occupancy }: LabelSurface,
  parts: string[],
  [x, y]: [number, number],
  maxHidden: number,
): Area | undefined {
  const { fontSize } = theme.value;
  const width = 2 * PADDING + Math.max(...parts.map((part) => plot.context.measureText(part).width));
  const height = PADDING + 1.15 * fontSize * parts.length;
  const spots = cross(range(-4, 5), range(-7, 8), (across, down) => {
    const [dx, dy] = [across * Math.max(width / 4, fontSize), 1.3 * down * fontSize];
    const area = { left: x + dx - width / 2, top: y + dy - height / 2, width, height };
    // The area is widened, because a marker extends beyond its grid cell.
    const around = { left: area.left - 3, top: area.top - 3, width: width + 6, height: height + 6 };
    return { area, cost: occupancy.cost(around) + (dx * dx + dy * dy) / DISTANCE_PER_CELL };
  });
  const best = least(spots, ({ cost }) => cost)?.area;
  return best && occupancy.cost(best) <= maxHidden ? best : undefined;
}

export interface Tags {
  /** The name of each cluster, by colour index. `numbers` is indexed in the same way. A missing name leaves the number. */
  names: string[];
  numbers: number[];
  /** Set when the names are listed beside the plot. A name that needs several lines is then replaced by its number. */
  numbersOnly?: boolean;
}

/** Tags the clusters, starting with the largest in view. A cluster whose name does not fit gets only its number. */
export function drawClusterTags(
  surface: LabelSurface,
  labels: Uint16Array,
  { names, numbers, numbersOnly }: Tags,
  coveredShare = MAX_COVERED_SHARE,
): void {
  const { plot, placed, occupancy } = surface;
  const { context, box } = plot;
  const { xs, ys, visible } = placed;
  const { fontSize, font } = theme.value;
  context.font = `600 ${fontSize - 1}px ${font}`;
  const sample = evenSample(visible, MAX_SAMPLE);
  const groups = [...Map.groupBy(sample, (point) => labels[point])].sort((a, b) => b[1].length - a[1].length);
  const tags: Tag[] = [];
  let free = coveredShare * (box.right - box.left) * (box.bottom - box.top);
  // Room is kept for the numbers of the smaller clusters.
  const numberArea = 4 * fontSize ** 2;
  free -= numberArea * Math.min(groups.length, MAX_TAGS);
  for (const [label, members] of groups.slice(0, MAX_TAGS)) {
    free = Math.max(free, 0) + numberArea;
    if (members.length < 2) break;
    // The middle of a ring is not on the ring, so the line goes to the member nearest to the middle.
    const [midX = 0, midY = 0] = [xs, ys].map((values) => median(members, (point) => values[point]));
    const middle = least(members, (point) => (xs[point] - midX) ** 2 + (ys[point] - midY) ** 2) ?? 0;
    const anchor: [number, number] = [xs[middle], ys[middle]];
    const number = String(numbers[label]);
    const named = wrapName(names[label] ?? "").map((line, index) => (index ? line : `${number} · ${line}`));
    for (const parts of !named.length || (numbersOnly && named.length > 1) ? [[number]] : [named, [number]]) {
      // A tag may cover points of a large cluster, but must not hide much of a small one.
      const area = placeTag(
        surface,
        parts,
        anchor,
        1 + (0.1 * members.length * visible.length) / sample.length,
      );
      if (!area || area.width * area.height > free) continue;
      occupancy.addName(area);
      free -= area.width * area.height;
      tags.push({ area, parts, label, anchor });
      break;
    }
  }
  drawTags(context, tags);
}
