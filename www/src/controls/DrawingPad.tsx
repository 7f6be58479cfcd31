import { signal, useSignal } from "@preact/signals";
import { randomNormal } from "d3-random";
import type { JSX, TargetedPointerEvent } from "preact";
import { count } from "../format";
import { openText } from "./change";
import { Dialog } from "./Dialog";

type Position = [x: number, y: number];

const [WIDTH, HEIGHT] = [100, 70];
const BRUSH = 1.3;
const scatter = randomNormal(0, BRUSH);

/** The points outlive the dialog, so that the visitor can add to a drawing. */
const points = signal<Position[]>([]);

function spray([x, y]: Position, amount: number): void {
  points.value = points.value.concat(
    Array.from({ length: amount }, (): Position => [x + scatter(), y + scatter()]),
  );
}

export function DrawingPad({ onClose }: { onClose(): void }): JSX.Element {
  const brush = useSignal<Position>([WIDTH / 2, HEIGHT / 2]);
  const sprayed = useSignal<Position>([0, 0]);

  const paint = (event: TargetedPointerEvent<SVGSVGElement>): void => {
    const { left, top, width } = event.currentTarget.getBoundingClientRect();
    const [x, y] = [event.clientX - left, event.clientY - top].map((pixels) => (pixels * WIDTH) / width);
    brush.value = [x, y];
    const moved = Math.hypot(x - sprayed.value[0], y - sprayed.value[1]) > BRUSH;
    if (event.buttons !== 1 || !(moved || event.type === "pointerdown")) return;
    sprayed.value = [x, y];
    spray([x, y], 3);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const move = { ArrowLeft: [-3, 0], ArrowRight: [3, 0], ArrowUp: [0, -3], ArrowDown: [0, 3] }[event.key];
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
    const rows = points.value.map(([x, y]) => `${x.toFixed(2)},${(HEIGHT - y).toFixed(2)}\n`);
    openText("drawing.csv", `x,y\n${rows.join("")}`);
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
        <path d={points.value.map(([x, y]) => `M${x} ${y}h0`).join("")} />
        <circle cx={brush.value[0]} cy={brush.value[1]} r={2 * BRUSH} />
      </svg>
      <div class="buttons">
        <button type="button" class="primary" disabled={!points.value.length} onClick={use}>
          Cluster {count(points.value.length, "point")}
        </button>
        <button type="button" onClick={() => (points.value = [])}>
          Clear
        </button>
      </div>
    </Dialog>
  );
}
