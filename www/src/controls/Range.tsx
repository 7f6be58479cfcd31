import type { InputHTMLAttributes, JSX, TargetedPointerEvent } from "preact";
import { useRef } from "preact/hooks";

/** How many pixels a touch must move sideways before it counts as sliding. */
const SLIDE_THRESHOLD = 6;

interface Props extends Omit<InputHTMLAttributes<HTMLInputElement>, "value" | "type" | "role" | "list"> {
  value: number;
  /** `continuesDrag` is true for every move but the first of one drag, or of one held key. */
  onSlide(value: number, continuesDrag: boolean): void;
}

/** A range input that ignores a touch until it moves sideways. A native one would jump when the visitor scrolls. */
export function Range({ value, onSlide, ...rest }: Props): JSX.Element {
  const gesture = useRef<{ held?: boolean; moved?: boolean; touchStart?: [x: number, y: number] }>({});
  const slide = (input: HTMLInputElement): void => {
    const { held, moved, touchStart } = gesture.current;
    if (touchStart) return;
    gesture.current.moved = true;
    onSlide(input.valueAsNumber, Boolean(held && moved));
  };
  const commit = ({ currentTarget }: TargetedPointerEvent<HTMLInputElement>): void => {
    if (!gesture.current.touchStart) return;
    gesture.current.touchStart = undefined;
    if (currentTarget.valueAsNumber !== value) slide(currentTarget);
  };
  return (
    <input
      {...rest}
      type="range"
      value={value}
      onPointerDown={({ pointerType, clientX, clientY }) => {
        gesture.current = {
          held: true,
          touchStart: pointerType === "touch" ? [clientX, clientY] : undefined,
        };
      }}
      onPointerMove={(event) => {
        const [x, y] = gesture.current.touchStart ?? [event.clientX, event.clientY];
        if (Math.abs(event.clientX - x) > Math.max(SLIDE_THRESHOLD, Math.abs(event.clientY - y)))
          commit(event);
      }}
      onPointerUp={(event) => {
        commit(event);
        gesture.current = {};
      }}
      onPointerCancel={({ currentTarget }) => (currentTarget.valueAsNumber = value)}
      onKeyDown={({ repeat }) => (gesture.current = { held: repeat, moved: repeat })}
      onInput={({ currentTarget }) => slide(currentTarget)}
    />
  );
}
