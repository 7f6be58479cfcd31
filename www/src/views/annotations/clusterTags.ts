// Clusters' names, each on a tag with a line to the cluster's middle.
import { cross, least, median, range } from "d3-array";
import { evenSample } from "../../chart/sample";
import { clusterColour, theme } from "../../chart/theme";
import type { Area } from "./occupancy";
import type { Sheet } from "./pointLabels";
import { lines } from "./wrap";

/** The share of the plot that the tags may take. */
const MOST_COVERED = 0.16;
/** A cluster's middle is found from this many of all the points. */
const MOST_SAMPLED = 3000;
/** To uncover one more cell of points, a tag moves away by this many square pixels. */
const RELUCTANCE = 1500;
const MOST_TAGS = 24;
const PADDING = 5;

interface Tag {
  area: Area;
  parts: string[];
  label: number;
  anchor: [number, number];
}

/** All the lines first, so that none crosses a name. */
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

/** The best place for a tag with these lines near its anchor, if it hides at most this many cells of points. */
function placeTag(
  { plot, room }: Sheet,
  parts: string[],
  [x, y]: [number, number],
  most: number,
): Area | undefined {
  const { text } = theme.value;
  const width = 2 * PADDING + Math.max(...parts.map((part) => plot.context.measureText(part).width));
  const height = PADDING + 1.15 * text * parts.length;
  const spots = cross(range(-4, 5), range(-7, 8), (across, down) => {
    const [dx, dy] = [across * Math.max(width / 4, text), 1.3 * down * text];
    const area = { left: x + dx - width / 2, top: y + dy - height / 2, width, height };
    // A marker reaches beyond its cell.
    const around = { left: area.left - 3, top: area.top - 3, width: width + 6, height: height + 6 };
    return { area, cost: room.cost(around) + (dx * dx + dy * dy) / RELUCTANCE };
  });
  const best = least(spots, ({ cost }) => cost)?.area;
  return best && room.cost(best) <= most ? best : undefined;
}

export interface Tags {
  /** Both by the labels of the points. */
  names: string[];
  numbers: number[];
  /** Whether the names stand beside the picture anyway, so that only short ones are worth their room. */
  brief?: boolean;
}

/** The largest in view first. A cluster whose name has no room gets its number. */
export function nameClusters(sheet: Sheet, labels: Uint16Array, { names, numbers, brief }: Tags): void {
  const { plot, placed, room } = sheet;
  const { context, box } = plot;
  const { xs, ys, visible } = placed;
  const { text, font } = theme.value;
  context.font = `600 ${text - 1}px ${font}`;
  const sample = evenSample(visible, MOST_SAMPLED);
  const groups = [...Map.groupBy(sample, (point) => labels[point])].sort((a, b) => b[1].length - a[1].length);
  const tags: Tag[] = [];
  let free = MOST_COVERED * (box.right - box.left) * (box.bottom - box.top);
  for (const [label, members] of groups.slice(0, MOST_TAGS)) {
    if (members.length < 2) break;
    // The middle of a ring is not on it, so the line goes to the member nearest to the middle.
    const [midX = 0, midY = 0] = [xs, ys].map((values) => median(members, (point) => values[point]));
    const middle = least(members, (point) => (xs[point] - midX) ** 2 + (ys[point] - midY) ** 2) ?? 0;
    const anchor: [number, number] = [xs[middle], ys[middle]];
    const number = String(numbers[label]);
    const named = lines(names[label]).map((line, index) => (index ? line : `${number} · ${line}`));
    for (const parts of brief && named.length > 1 ? [[number]] : [named, [number]]) {
      // A tag may lie on a crowd, but must not hide much of a small cluster.
      const area = placeTag(
        sheet,
        parts,
        anchor,
        1 + (0.1 * members.length * visible.length) / sample.length,
      );
      if (!area || area.width * area.height > free) continue;
      room.addName(area);
      free -= area.width * area.height;
      tags.push({ area, parts, label, anchor });
      break;
    }
  }
  drawTags(context, tags);
}
