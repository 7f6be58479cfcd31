// The picture of the data as an image, for paper.
import { clear, drawFrame } from "../chart/plot";
import { drawPoints, place } from "../chart/points";
import { onPaper } from "../chart/theme";
import { type Look, look } from "../state/display";
import { pointNames } from "../state/pointNames";
import { finished } from "../state/run";
import type { Snapshot } from "../state/signals";
import { annotate } from "../views/annotations/annotate";
import { planeOf } from "../views/data/plane";
import { depict } from "../views/data/presentation";
import { farNote, MAP_MEANING } from "../views/explorer/Caption";
import { layOut, wantsMap } from "../views/explorer/neighbourMap";

/** Device pixels to a CSS pixel: sharp in print. */
const RATIO = 2;

export interface Portrait {
  /** A PNG, as a data: address. */
  url: string;
  description: string;
  /** What a reader must know of the axes; it may be empty. */
  caption: string;
}

/** All of the points on the present axes, by cluster and with names, in the light theme. */
export async function portrait(snapshot: Snapshot, width = 720, height = 400): Promise<Portrait> {
  const { run, frame } = snapshot;
  const wanted: Look = { ...look.value, colouring: "clusters", rings: false };
  const clusters = finished(snapshot);
  const feature = (name: string): Promise<Float64Array> | undefined => {
    const index = run.data.features.indexOf(name);
    return index < 0 ? undefined : run.solver.call((engine) => engine.feature(index));
  };
  const [across, up, map, gaps, points] = await Promise.all([
    feature(wanted.x),
    feature(wanted.y),
    wantsMap(run) ? layOut(run) : undefined,
    run.solver.call((engine) => engine.mostlyGaps()),
    pointNames(run),
  ]);
  const plane = planeOf(run, wanted, [across, up], map);
  const canvas = Object.assign(document.createElement("canvas"), {
    width: RATIO * width,
    height: RATIO * height,
  });
  return onPaper(() => {
    const picture = depict(snapshot, wanted, plane, { gaps });
    const plot = drawFrame(clear(canvas, RATIO), RATIO, picture, [0, 1]);
    const placed = place(plot, plane.cloud);
    drawPoints(plot, placed, picture);
    annotate(plot, placed, { points, clusters, labels: frame.labels });
    return {
      url: canvas.toDataURL(),
      description: picture.description,
      caption: map ? MAP_MEANING : farNote(plane),
    };
  });
}
