// Names on the picture: of the points that stand out, of the clusters, and then of whatever else has room.
import type { Plot } from "../../chart/plot";
import { inView, type Placed } from "../../chart/points";
import type { PointNames } from "../../state/pointNames";
import { nameClusters, type Tags } from "./clusterTags";
import { Room } from "./occupancy";
import { nameEach, nameWhereRoom } from "./pointLabels";

/** Among more points in view than this, no name could be told to its point. A mere number is worth less room. */
const MOST_IN_VIEW = { words: 1200, numbers: 40 };
/** Up to this many lit points are all named. */
const FEW_LIT = 8;

export interface Naming {
  points?: PointNames;
  clusters?: Tags;
  labels: Uint16Array;
  lit?: Uint32Array;
}

export function annotate(plot: Plot, placed: Placed, { points, clusters, labels, lit }: Naming): void {
  const { xs, ys, visible } = placed;
  if (!visible.length) return;
  plot.context.textAlign = "left";
  const sheet = { plot, placed, room: new Room(plot.box) };
  for (let at = 0; at < visible.length; at++) sheet.room.addPoint(xs[visible[at]], ys[visible[at]]);
  const shown = lit ? inView(plot.box, placed, lit) : visible;
  const isFew = lit !== undefined && shown.length <= FEW_LIT;
  if (points && isFew) nameEach(sheet, shown, points);
  if (clusters) nameClusters(sheet, labels, clusters);
  if (!points || visible.length > MOST_IN_VIEW[points.areWords ? "words" : "numbers"]) return;
  // Around a few lit points, the names of their neighbours are what one looks for next.
  nameWhereRoom(sheet, isFew ? visible.filter((point) => !shown.includes(point)) : shown, points);
}
