// The matrix UUᵀ with its rows and columns sorted by cluster.

import type { JSX } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import { Figure } from "../chart/Figure";
import { Pointer } from "../chart/Pointer";
import type { Plot } from "../chart/plot";
import { channels, clusterColour, theme } from "../chart/theme";
import { formatNumber } from "../format";
import type { Snapshot } from "../state/run";
import { hoveredPoint, requestedBlocksSize } from "../state/signals";
import { RowCard } from "./data/RowCard";
import { blockEntryOf, shareNearZero } from "./nearZero";

type Matrix = NonNullable<Snapshot["blocks"]>;

const MAX_SIDE = 640;

/** Paints the matrix. The square root makes small entries visible, which are the ones that the penalty acts on. */
function paint({ size, values }: Matrix, blockEntry: number): OffscreenCanvas {
  const [background, positive, negative] = [theme.value.card, theme.value.accent, theme.value.secondary].map(
    channels,
  );
  const image = new ImageData(size, size);
  for (let i = 0; i < values.length; i++) {
    const ink = values[i] < 0 ? negative : positive;
    const strength = Math.min(1, Math.sqrt(Math.abs(values[i]) / blockEntry));
    for (let c = 0; c < 3; c++) image.data[4 * i + c] = background[c] + (ink[c] - background[c]) * strength;
    image.data[4 * i + 3] = 255;
  }
  const canvas = new OffscreenCanvas(size, size);
  canvas.getContext("2d", { willReadFrequently: true })?.putImageData(image, 0, 0);
  return canvas;
}

export function Blocks({ snapshot }: { snapshot: Snapshot }): JSX.Element {
  const { run, frame, blocks } = snapshot;
  const { solvedRows } = run.setup;
  const { solvedIndex } = run.data;
  const blockEntry = blockEntryOf(run.setup);
  useEffect(() => () => (requestedBlocksSize.value = 0), []);
  const pointOf = useMemo(() => {
    const points = new Uint32Array(solvedRows);
    for (let point = solvedIndex.length - 1; point >= 0; point--) points[solvedIndex[point]] = point;
    return points;
  }, [solvedIndex]);

  const draw = ({ context, ratio, box, y }: Plot): void => {
    const side = box.right - box.left;
    requestedBlocksSize.value = Math.min(Math.round(side * ratio), MAX_SIDE);
    if (!blocks) return;
    context.imageSmoothingEnabled = false;
    context.drawImage(paint(blocks, blockEntry), box.left, box.top, side, side);
    // A coloured strip along the edge shows which block is which cluster.
    const labels = Array.from(blocks.order, (row) => frame.labels[pointOf[row]]);
    for (const cluster of new Set(labels)) {
      const [from, to] = [y(labels.indexOf(cluster)), y(labels.lastIndexOf(cluster) + 1)];
      context.fillStyle = clusterColour(cluster);
      context.fillRect(box.right + 3, from, 5, to - from);
    }
  };

  const overlay = ({ x, y }: Plot): JSX.Element => {
    const position =
      blocks && hoveredPoint.value !== undefined ? blocks.order.indexOf(solvedIndex[hoveredPoint.value]) : -1;
    return (
      <Pointer
        title="UUᵀ"
        hovered={hoveredPoint}
        points={solvedIndex.length}
        find={(_, down) => blocks && pointOf[blocks.order[Math.floor(y.invert(down))]]}
        spot={position < 0 ? undefined : [x(position + 0.5), y(position + 0.5)]}
        tooltip={(point) => <RowCard snapshot={snapshot} point={point} />}
      />
    );
  };

  const nearZero = blocks
    ? `${Math.round(100 * shareNearZero(blocks, blockEntry))}% of the entries shown are near zero.`
    : "…";
  return (
    <Figure
      name="blocks"
      title="The matrix UUᵀ"
      description={`UUᵀ at iteration ${frame.n}, sorted by cluster. ${nearZero}`}
      x={{ label: "points, sorted by cluster", domain: [0, solvedRows], kind: "whole" }}
      y={{ label: "points", domain: [solvedRows, 0], kind: "whole" }}
      aspect="square"
      optionalAxes
      legend={[
        { label: `−${formatNumber(blockEntry, 1)}`, fill: theme.value.secondary },
        { label: "0", fill: theme.value.card },
        { label: `+${formatNumber(blockEntry, 1)}`, fill: theme.value.accent },
      ]}
      draw={draw}
      overlay={overlay}
    >
      {nearZero}
    </Figure>
  );
}
