import type { InputHTMLAttributes, JSX, TargetedPointerEvent } from "preact";
import { useRef } from "preact/hooks";

/** How far a finger goes sideways before it counts as sliding, in pixels. */
const SIDEWAYS = 6;

interface Props extends Omit<InputHTMLAttributes<HTMLInputElement>, "value" | "type" | "role" | "list"> {
  value: number;
  /** `continued` is true for all but the first move of one drag, or of one key held down. */
  onSlide(value: number, continued: boolean): void;
}

/** A browser moves the thumb as soon as a finger lands. This one waits to see whether the finger means to scroll. */
export function Range({ value, onSlide, ...rest }: Props): JSX.Element {
  const gesture = useRef<{ held?: boolean; moved?: boolean; landed?: [x: number, y: number] }>({});
  const slide = (input: HTMLInputElement): void => {
    const { held, moved, landed } = gesture.current;
    if (landed) return;
    gesture.current.moved = true;
    onSlide(input.valueAsNumber, Boolean(held && moved));
  };
  const commit = ({ currentTarget }: TargetedPointerEvent<HTMLInputElement>): void => {
    if (!gesture.current.landed) return;
    gesture.current.landed = undefined;
    if (currentTarget.valueAsNumber !== value) slide(currentTarget);
  };
  return (
    <input
      {...rest}
      type="range"
      value={value}
      onPointerDown={({ pointerType, clientX, clientY }) => {
        gesture.current = { held: true, landed: pointerType === "touch" ? [clientX, clientY] : undefined };
      }}
      onPointerMove={(event) => {
        const [x, y] = gesture.current.landed ?? [event.clientX, event.clientY];
        if (Math.abs(event.clientX - x) > Math.max(SIDEWAYS, Math.abs(event.clientY - y))) commit(event);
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
