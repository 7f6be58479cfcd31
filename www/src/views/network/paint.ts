// Draws a network's edges and nodes. A large network goes directly into the screen's pixels. A small one, and any
// that is saved, is drawn as shapes.
import { faded, markerPath, markerSprite, type Stamp, stampsInto } from "../../chart/markers";
import type { Plot } from "../../chart/plot";
import type { Marks } from "../../chart/points";
import { channels, clusterColour, theme } from "../../chart/theme";
import { UNLABELLED } from "../../worker/unlabelled";
import { blendLine } from "./blendLine";
import { type Scene, visibleByDegree } from "./scene";

/** Up to this many edges are drawn as shapes on the screen too. */
const MAX_SHAPED_EDGES = 1500;
/** From this radius in CSS pixels, a node gets an outline that sets it off from what lies under it. */
const OUTLINED_RADIUS = 2.5;
/** The factor on the opacity of what is not highlighted. */
const FADE = 0.3;

/** Edges that look alike. `emphasis` is the factor on the opacity of an edge of mean weight. */
interface Batch {
  label: number;
  emphasis: number;
  edges: number[];
}

/** An edge inside a community has its colour, and the others are grey and lie below. */
function batchesOf(
  { network, drawn, isVisible, passingFade }: Scene,
  labels?: Uint16Array,
  isLit?: Uint8Array,
): Batch[] {
  const { ends, weights, meanWeight } = network;
  const batches = new Map<number, Batch>();
  for (let at = 0; at < drawn.length; at++) {
    const edge = drawn[at];
    const from = ends[2 * edge];
    const to = ends[2 * edge + 1];
    const label = labels && labels[from] === labels[to] ? labels[from] : UNLABELLED;
    // Weights are shown in five steps, each for four times the weight of the step before.
    const step = Math.min(Math.max(Math.round(Math.log2(weights[edge] / meanWeight) / 2), -2), 2);
    const isFaded = isLit !== undefined && !(isLit[from] && isLit[to]);
    const isPassing = !(isVisible[from] || isVisible[to]);
    const key = 32 * label + 4 * (step + 2) + 2 * Number(isPassing) + Number(isFaded);
    let batch = batches.get(key);
    if (!batch) {
      const fade = (isFaded ? FADE : 1) * (isPassing ? passingFade : 1);
      const emphasis = 2 ** step * fade * (labels && label === UNLABELLED ? 0.7 : 1.15);
      batch = { label, emphasis, edges: [] };
      batches.set(key, batch);
    }
    batch.edges.push(edge);
  }
  return [...batches.values()].sort((a, b) => b.label - a.label);
}

function strokeEdges(
  { context }: Plot,
  { xs, ys, network: { ends }, drawn, edgeOpacity }: Scene,
  batch: Batch,
): void {
  const width = drawn.length > MAX_SHAPED_EDGES ? 0.5 : 1;
  Object.assign(context, {
    strokeStyle: clusterColour(batch.label),
    globalAlpha: Math.min((edgeOpacity * batch.emphasis) / width, 0.9),
    lineWidth: width * Math.sqrt(Math.max(batch.emphasis, 1)),
  });
  // Each edge is a path of its own, so that edges are darker where they lie over each other.
  for (const edge of batch.edges) {
    context.beginPath();
    context.moveTo(xs[ends[2 * edge]], ys[ends[2 * edge]]);
    context.lineTo(xs[ends[2 * edge + 1]], ys[ends[2 * edge + 1]]);
    context.stroke();
  }
}

function blendEdges(image: ImageData, { box, ratio }: Plot, scene: Scene, batch: Batch): void {
  const { xs, ys, network, edgeOpacity } = scene;
  const [left, top, right, bottom] = [box.left, box.top, box.right, box.bottom].map((at) =>
    Math.floor(at * ratio),
  );
  const [within, colour] = [{ left, top, right, bottom }, channels(clusterColour(batch.label))];
  const line = [0, 0, 0, 0];
  for (const edge of batch.edges) {
    for (let side = 0; side < 2; side++) {
      line[2 * side] = ratio * xs[network.ends[2 * edge + side]];
      line[2 * side + 1] = ratio * ys[network.ends[2 * edge + side]];
    }
    blendLine(image, within, colour, Math.min(ratio * edgeOpacity * batch.emphasis, 0.9), line);
  }
}

function blendNodes(
  image: ImageData,
  { ratio }: Plot,
  { xs, ys, radii }: Scene,
  nodes: number[],
  labels?: Uint16Array,
  isLit?: Uint8Array,
): void {
  const [stamps, stampOf] = [new Map<number, Stamp>(), stampsInto(image)];
  for (const node of nodes) {
    const [quarters, isFaded] = [Math.round(4 * ratio * radii[node]), isLit?.[node] === 0];
    const key = 256 * (labels?.[node] ?? 0) + 2 * quarters + Number(isFaded);
    let stamp = stamps.get(key);
    if (!stamp) {
      const full = markerSprite(labels?.[node], quarters / 4, false);
      stamp = stampOf(isFaded ? faded(full) : full, 0.95);
      stamps.set(key, stamp);
    }
    stamp(xs[node] * ratio, ys[node] * ratio);
  }
}

function fillNodes(
  { context }: Plot,
  { xs, ys, radii }: Scene,
  nodes: number[],
  labels?: Uint16Array,
  isLit?: Uint8Array,
): void {
  const { card, muted } = theme.value;
  const paths = new Map<number, Path2D>();
  Object.assign(context, { strokeStyle: card, lineJoin: "round" });
  for (const node of nodes) {
    const [label, radius] = [labels?.[node] ?? 0, radii[node]];
    const path = paths.get(label) ?? new Path2D(markerPath(label));
    paths.set(label, path);
    context.save();
    context.transform(radius, 0, 0, radius, xs[node], ys[node]);
    context.globalAlpha = isLit?.[node] === 0 ? FADE : 1;
    context.lineWidth = 1.6 / radius;
    if (radius >= OUTLINED_RADIUS) context.stroke(path);
    context.fillStyle = labels ? clusterColour(label) : muted;
    context.fill(path);
    context.restore();
  }
}

function ringNodes({ context }: Plot, { xs, ys, radii }: Scene, nodes: number[]): void {
  Object.assign(context, { strokeStyle: theme.value.ink, lineWidth: 1 });
  context.beginPath();
  for (const node of nodes) {
    const radius = 1.4 * radii[node] + 1.5;
    context.moveTo(xs[node] + radius, ys[node]);
    context.arc(xs[node], ys[node], radius, 0, 2 * Math.PI);
  }
  context.stroke();
}

export function paintNetwork(plot: Plot, scene: Scene, { labels, previousLabels, highlighted }: Marks): void {
  const { context, box } = plot;
  const { xs, radii, drawn } = scene;
  const isLit = highlighted && new Uint8Array(xs.length);
  if (isLit) for (const node of highlighted) isLit[node] = 1;
  // Hubs and highlighted nodes come last, and so lie on top.
  const nodes = visibleByDegree(scene).reverse();
  if (isLit) nodes.sort((a, b) => isLit[a] - isLit[b]);
  const batches = batchesOf(scene, labels, isLit);
  let shaped = nodes;
  if (drawn.length > MAX_SHAPED_EDGES && !theme.value.isPrint) {
    const image = context.getImageData(0, 0, context.canvas.width, context.canvas.height);
    for (const batch of batches) blendEdges(image, plot, scene, batch);
    blendNodes(
      image,
      plot,
      scene,
      nodes.filter((node) => radii[node] < OUTLINED_RADIUS),
      labels,
      isLit,
    );
    context.putImageData(image, 0, 0);
    shaped = nodes.filter((node) => radii[node] >= OUTLINED_RADIUS);
  } else {
    context.save();
    context.beginPath();
    context.rect(box.left, box.top, box.right - box.left, box.bottom - box.top);
    context.clip();
    for (const batch of batches) strokeEdges(plot, scene, batch);
    context.restore();
  }
  fillNodes(plot, scene, shaped, labels, isLit);
  if (labels && previousLabels)
    ringNodes(
      plot,
      scene,
      nodes.filter((node) => labels[node] !== previousLabels[node]),
    );
}
