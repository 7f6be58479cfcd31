import { signal, useSignal } from "@preact/signals";
import { randomNormal } from "d3-random";
import type { JSX, TargetedPointerEvent } from "preact";
import { useEffect } from "preact/hooks";
import { count } from "../format";
import { drawingCsv, isDrawing, nextDrawingName, type Position, readDrawing } from "../job/drawings";
import { storedTable } from "../keep/storedTable";
import { ownJobs } from "../state/recentTables";
import { requestedJob } from "../state/signals";
import { openText } from "./change";
import { Dialog } from "./Dialog";

const [WIDTH, HEIGHT] = [100, 70];
const BRUSH = 1.3;
const scatter = randomNormal(0, BRUSH);

/** The points outlive the dialog, so that closing it loses no stroke. Their y runs upwards, as in the table. */
const points = signal<Position[]>([]);

/** The drawing that the pad last made or took up. */
let origin: { name: string; points: Position[] } | undefined;

/** Puts the drawing that is on show on the pad, unless the pad already holds it or a continuation of it. */
async function takeUpShownDrawing(): Promise<void> {
  const { source } = requestedJob.value;
  if (source.kind !== "own" || !isDrawing(source) || source.name === origin?.name) return;
  const shown = readDrawing(await source.bytes.text());
  if (!shown) return;
  points.value = shown;
  origin = { name: source.name, points: shown };
}

/** A drawing that has changed gets a new name, so that the earlier one stays in the list of data. */
function cluster(): void {
  const taken = [...ownJobs.value.map(({ source }) => source), storedTable.value, origin];
  if (origin?.points !== points.value)
    origin = { name: nextDrawingName(taken.map((table) => table?.name ?? "")), points: points.value };
  openText(origin.name, drawingCsv(points.value));
}

function spray([x, y]: Position, amount: number): void {
  points.value = points.value.concat(
    Array.from({ length: amount }, (): Position => [x + scatter(), y + scatter()]),
  );
}

export function DrawingPad({ onClose }: { onClose(): void }): JSX.Element {
  const brush = useSignal<Position>([WIDTH / 2, HEIGHT / 2]);
  const sprayed = useSignal<Position>([0, 0]);
  useEffect(() => void takeUpShownDrawing(), []);

  const paint = (event: TargetedPointerEvent<SVGSVGElement>): void => {
    const { left, bottom, width } = event.currentTarget.getBoundingClientRect();
    const [x, y] = [event.clientX - left, bottom - event.clientY].map((pixels) => (pixels * WIDTH) / width);
    brush.value = [x, y];
    const moved = Math.hypot(x - sprayed.value[0], y - sprayed.value[1]) > BRUSH;
    if (event.buttons !== 1 || !(moved || event.type === "pointerdown")) return;
    sprayed.value = [x, y];
    spray([x, y], 3);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const move = { ArrowLeft: [-3, 0], ArrowRight: [3, 0], ArrowUp: [0, 3], ArrowDown: [0, -3] }[event.key];
    if (move)
      brush.value = [
        (brush.value[0] + move[0] + WIDTH) % WIDTH,
        (brush.value[1] + move[1] + HEIGHT) % HEIGHT,
      ];
    else if (event.key === " " || event.key === "Enter") spray(brush.value, 6);
    else return;
    event.preventDefault();
  };
  const use = (): void => {
    cluster();
    onClose();
  };

  return (
    <Dialog title="Draw points" onClose={onClose}>
      <p class="hint">
        Drag to spray points. Or move the brush with the arrow keys, and spray with the space bar.
      </p>
      <svg
        class="pad"
        viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
        role="application"
        tabindex={0}
        aria-label={`Drawing pad with ${count(points.value.length, "point")}`}
        onPointerDown={paint}
        onPointerMove={paint}
        onKeyDown={onKeyDown}
      >
        <path d={points.value.map(([x, y]) => `M${x} ${HEIGHT - y}h0`).join("")} />
        <circle cx={brush.value[0]} cy={HEIGHT - brush.value[1]} r={2 * BRUSH} />
      </svg>
      <div class="buttons">
        <button type="button" class="primary" disabled={!points.value.length} onClick={use}>
          Cluster {count(points.value.length, "point")}
        </button>
        <button type="button" disabled={!points.value.length} onClick={() => (points.value = [])}>
          New drawing
        </button>
      </div>
    </Dialog>
  );
}
