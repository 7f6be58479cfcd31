// The matrix UUᵀ with its rows and columns sorted by cluster.

import type { JSX } from "preact";
import { useId, useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { Figure } from "../chart/Figure";
import { Pointer } from "../chart/Pointer";
import type { Plot } from "../chart/plot";
import { clusterColour, theme } from "../chart/theme";
import { percent } from "../format";
import { fetchFrame } from "../state/frames";
import type { Snapshot } from "../state/run";
import { hoveredPoint, requestedBlocksSize } from "../state/signals";
import { blockEntryOf } from "../worker/penaltyPicture";
import { RowCard } from "./data/RowCard";
import { matrixImage } from "./matrixImage";
import { wordsFor } from "./words";

const MAX_SIDE = 640;

/** The side in pixels that each figure on the screen needs. */
const neededSides = new Map<string, number>();

/** All figures get the largest side that one of them needs, or else two figures would keep asking in turn. */
function requestSide(figure: string, side: number): void {
  if (side) neededSides.set(figure, side);
  else neededSides.delete(figure);
  requestedBlocksSize.value = Math.max(0, ...neededSides.values());
}

export function Blocks({ snapshot }: { snapshot: Snapshot }): JSX.Element {
  const { run, frame, blocks } = snapshot;
  const { solvedRows } = run.setup;
  const { solvedIndex } = run.data;
  const blockEntry = blockEntryOf(run.setup);
  const id = useId();
  useLayoutEffect(() => () => requestSide(id, 0), []);
  const pointOf = useMemo(() => {
    const points = new Uint32Array(solvedRows);
    for (let point = solvedIndex.length - 1; point >= 0; point--) points[solvedIndex[point]] = point;
    return points;
  }, [solvedIndex]);

  // A saved figure gets the finest matrix, however small the figure is on the screen.
  const finest = useRef<Snapshot>(undefined);
  const fetchFinest = async (): Promise<void> => {
    finest.current = await fetchFrame(snapshot, { n: frame.n, solveAhead: false, blocks: MAX_SIDE });
  };

  const draw = ({ context, ratio, box, y }: Plot): void => {
    const side = box.right - box.left;
    const { isPrint } = theme.value;
    if (!isPrint) requestSide(id, Math.min(Math.round(side * ratio), MAX_SIDE));
    if (!blocks) return;
    const finer =
      isPrint && finest.current?.run === run && finest.current.frame.n === frame.n && finest.current.blocks;
    context.imageSmoothingEnabled = false;
    context.drawImage(matrixImage(finer || blocks, blockEntry), box.left, box.top, side, side);
    context.strokeStyle = theme.value.grid;
    context.strokeRect(box.left - 0.5, box.top - 0.5, side + 1, side + 1);
    // A coloured strip along the edge shows which block is which cluster.
    const clusterAt = (position: number): number => frame.labels[pointOf[blocks.order[position]]];
    for (let [from, to] = [0, 1]; from < solvedRows; to++) {
      if (to < solvedRows && clusterAt(to) === clusterAt(from)) continue;
      context.fillStyle = clusterColour(clusterAt(from));
      context.fillRect(box.right + 3, y(from), 5, y(to) - y(from));
      from = to;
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

  const words = wordsFor(snapshot.run.data);
  const nearZero = percent(snapshot.penalty.nearZero);
  const { accent, secondary } = theme.value;
  return (
    <Figure
      name="blocks"
      title="The matrix UUᵀ"
      description={`UUᵀ at iteration ${frame.n}, sorted by ${words.cluster}. ${nearZero} of its entries are near zero.`}
      x={{ label: `${words.point}s, sorted by ${words.cluster}`, domain: [0, solvedRows], kind: "unmarked" }}
      y={{ label: `${words.point}s`, domain: [solvedRows, 0], kind: "unmarked" }}
      aspect="square"
      headings={[`${nearZero} near zero`]}
      legend={[
        { label: "+", fill: accent },
        { label: "−", fill: secondary },
      ]}
      footnote="Rows and columns are sorted by cluster. The strength of a colour follows the square root of the entry."
      prepareToSave={fetchFinest}
      draw={draw}
      overlay={overlay}
    />
  );
}
