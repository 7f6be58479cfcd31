// The matrix UUᵀ with its rows and columns sorted by cluster.
import type { JSX } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import { Figure } from "../chart/Figure";
import { Pointer } from "../chart/Pointer";
import type { Plot } from "../chart/plot";
import { channels, clusterColour, theme } from "../chart/theme";
import { short } from "../format";
import { blocksWanted, hovered, type Snapshot } from "../state/signals";
import { RowCard } from "./data/RowCard";

type Matrix = NonNullable<Snapshot["blocks"]>;

const LARGEST_SIDE = 640;

/** Below this share of k/N, the usual entry of a block, an entry is all but invisible and counts as zero. */
const FAINT = 0.02;

/** The square root brings out the small entries, which are the ones that the penalty works on. */
function paint({ size, values }: Matrix, usual: number): OffscreenCanvas {
  const [paper, positive, negative] = [theme.value.card, theme.value.accent, theme.value.second].map(
    channels,
  );
  const image = new ImageData(size, size);
  for (let i = 0; i < values.length; i++) {
    const ink = values[i] < 0 ? negative : positive;
    const strength = Math.min(1, Math.sqrt(Math.abs(values[i]) / usual));
    for (let c = 0; c < 3; c++) image.data[4 * i + c] = paper[c] + (ink[c] - paper[c]) * strength;
    image.data[4 * i + 3] = 255;
  }
  const sheet = new OffscreenCanvas(size, size);
  sheet.getContext("2d", { willReadFrequently: true })?.putImageData(image, 0, 0);
  return sheet;
}

function shareNearZero({ values }: Matrix, usual: number): number {
  let faint = 0;
  for (let i = 0; i < values.length; i++) if (Math.abs(values[i]) < FAINT * usual) faint++;
  return faint / values.length;
}

export function Blocks({ snapshot }: { snapshot: Snapshot }): JSX.Element {
  const { run, frame, blocks } = snapshot;
  const { k, solvedRows } = run.setup;
  const { solvedIndex } = run.data;
  const usual = k / solvedRows;
  useEffect(() => () => (blocksWanted.value = 0), []);
  const pointOf = useMemo(() => {
    const points = new Uint32Array(solvedRows);
    for (let point = solvedIndex.length - 1; point >= 0; point--) points[solvedIndex[point]] = point;
    return points;
  }, [solvedIndex]);

  const draw = ({ context, ratio, box, y }: Plot): void => {
    const side = box.right - box.left;
    blocksWanted.value = Math.min(Math.round(side * ratio), LARGEST_SIDE);
    if (!blocks) return;
    context.imageSmoothingEnabled = false;
    context.drawImage(paint(blocks, usual), box.left, box.top, side, side);
    // A strip along the edge tells which block is which cluster.
    const labels = Array.from(blocks.order, (row) => frame.labels[pointOf[row]]);
    for (const cluster of new Set(labels)) {
      const [from, to] = [y(labels.indexOf(cluster)), y(labels.lastIndexOf(cluster) + 1)];
      context.fillStyle = clusterColour(cluster);
      context.fillRect(box.right + 3, from, 5, to - from);
    }
  };

  const overlay = ({ x, y }: Plot): JSX.Element => {
    const place =
      blocks && hovered.value !== undefined ? blocks.order.indexOf(solvedIndex[hovered.value]) : -1;
    return (
      <Pointer
        title="UUᵀ"
        points={solvedIndex.length}
        find={(_, down) => blocks && pointOf[blocks.order[Math.floor(y.invert(down))]]}
        spot={place < 0 ? undefined : [x(place + 0.5), y(place + 0.5)]}
        tooltip={(point) => <RowCard snapshot={snapshot} point={point} />}
      />
    );
  };

  const nearZero = blocks
    ? `${Math.round(100 * shareNearZero(blocks, usual))}% of the entries shown are near zero.`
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
        { label: `−${short(usual, 1)}`, fill: theme.value.second },
        { label: "0", fill: theme.value.card },
        { label: `+${short(usual, 1)}`, fill: theme.value.accent },
      ]}
      draw={draw}
      overlay={overlay}
    >
      {nearZero}
    </Figure>
  );
}
