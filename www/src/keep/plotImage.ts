// Draws the plot of the data as an image for the report.

import { clear, drawFrame } from "../chart/plot";
import { drawPoints, place } from "../chart/points";
import { withPrintTheme } from "../chart/theme";
import { type DisplayOptions, display } from "../state/display";
import { loadPointNames } from "../state/pointNames";
import { finalClusters, type Snapshot } from "../state/run";
import { annotate } from "../views/annotations/annotate";
import { axesNote, planeOf } from "../views/data/plane";
import { presentData } from "../views/data/presentation";
import { computeNeighbourMap, wantsMap } from "../views/explorer/neighbourMap";
import { loadNetwork } from "../views/network/drawing";
import { isDrawnAsNetwork } from "../views/network/isDrawn";
import { drawNetwork, NETWORK_CAPTION, presentNetwork, sampleNote } from "../views/network/presentNetwork";
import { sceneOf } from "../views/network/scene";

/** Three device pixels for each CSS pixel are sharp in print. */
const RATIO = 3;

export interface PlotImage {
  /** A PNG image as a data: URL. */
  url: string;
  description: string;
  /** A remark on how to read the axes. It may be empty. */
  caption: string;
}

function blankCanvas(width: number, height: number): HTMLCanvasElement {
  return Object.assign(document.createElement("canvas"), { width: RATIO * width, height: RATIO * height });
}

async function networkImage(snapshot: Snapshot, canvas: HTMLCanvasElement): Promise<PlotImage> {
  const [network, points] = await Promise.all([loadNetwork(snapshot.run), loadPointNames(snapshot.run)]);
  if (!network) throw new Error("the network has no layout; click “Lay it out” in its figure");
  return withPrintTheme(() => {
    const shown = presentNetwork(
      snapshot,
      { ...display.value, colouring: "clusters", rings: false },
      network,
      true,
    );
    const plot = drawFrame(clear(canvas, RATIO), RATIO, shown, [0, 1]);
    drawNetwork(plot, sceneOf(plot, network), shown, points);
    const caption = `${NETWORK_CAPTION} ${sampleNote(network)}`;
    return { url: canvas.toDataURL(), description: shown.description, caption };
  });
}

/** Draws all points on the chosen axes, coloured by cluster and with names, in the light theme. */
export async function plotImage(snapshot: Snapshot, width = 720, height = 400): Promise<PlotImage> {
  const { run, frame } = snapshot;
  const canvas = blankCanvas(width, height);
  if (isDrawnAsNetwork(run)) return networkImage(snapshot, canvas);
  const wanted: DisplayOptions = { ...display.value, colouring: "clusters", rings: false };
  const clusters = finalClusters(snapshot);
  const feature = (name: string): Promise<Float64Array> | undefined => {
    const index = run.data.features.indexOf(name);
    return index < 0 ? undefined : run.solver.call((engine) => engine.problem.feature(index));
  };
  const [across, up, map, points] = await Promise.all([
    feature(wanted.x),
    feature(wanted.y),
    wantsMap(run) ? computeNeighbourMap(run) : undefined,
    loadPointNames(run),
  ]);
  const plane = planeOf(run, wanted, [across, up], map);
  return withPrintTheme(() => {
    const presentation = presentData(snapshot, wanted, plane, {});
    const plot = drawFrame(clear(canvas, RATIO), RATIO, presentation, [0, 1]);
    const placed = place(plot, plane.cloud);
    drawPoints(plot, placed, presentation);
    annotate(plot, placed, { points, clusters, labels: frame.labels });
    return {
      url: canvas.toDataURL(),
      description: presentation.description,
      caption: axesNote(plane),
    };
  });
}
