import type { JSX, TargetedPointerEvent } from "preact";
import type { Point } from "../../../chart/Lines";
import type { Domain, Plot } from "../../../chart/plot";
import { formatFixed } from "./drawing";

/** An arrow key moves the handle by this much. */
const KEY_STEP = 0.05;
const KEYS: Record<string, Point> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowDown: [0, -1],
  ArrowUp: [0, 1],
};

interface Props {
  plot: Plot;
  label: string;
  at: Point;
  /** Where the handle may go. A handle without a vertical range moves sideways only. */
  within: [Domain, Domain?];
  onMove(to: Point): void;
}

/**
 * Lets the visitor move a point of a figure, by pointer or with the arrow keys. A mouse can press anywhere on the
 * figure. A finger must press the handle itself, so that the page can still be scrolled.
 */
export function Handle({ plot: { x, y }, label, at, within, onMove }: Props): JSX.Element {
  const moveTo = (to: number[]): void =>
    onMove(
      at.map((old, axis) => {
        const [low, high] = within[axis] ?? [old, old];
        return Math.min(Math.max(to[axis], low), high);
      }) as Point,
    );
  const follow = ({
    currentTarget,
    pointerId,
    clientX,
    clientY,
  }: TargetedPointerEvent<HTMLElement>): void => {
    if (!currentTarget.hasPointerCapture(pointerId)) return;
    const { left, top } = currentTarget.getBoundingClientRect();
    moveTo([x.invert(clientX - left), y.invert(clientY - top)]);
  };
  const press = (event: TargetedPointerEvent<HTMLElement>): void => {
    const { currentTarget, target, pointerType, pointerId, button } = event;
    if (button !== 0 || (pointerType === "touch" && target === currentTarget)) return;
    currentTarget.setPointerCapture(pointerId);
    follow(event);
  };
  return (
    <div class="drag-area" onPointerDown={press} onPointerMove={follow}>
      <div
        class="handle"
        role="slider"
        tabIndex={0}
        data-keys="arrow"
        aria-label={label}
        aria-valuemin={within[0][0]}
        aria-valuemax={within[0][1]}
        aria-valuenow={at[0]}
        aria-valuetext={formatFixed(within[1] ? at : [at[0]])}
        style={{ left: `${x(at[0])}px`, top: `${y(at[1])}px` }}
        onKeyDown={(event) => {
          const direction = KEYS[event.key];
          if (!direction) return;
          event.preventDefault();
          moveTo(at.map((value, axis) => value + KEY_STEP * direction[axis]));
        }}
      />
    </div>
  );
}
