import { useSignal } from "@preact/signals";
import type { ComponentChildren, CSSProperties, JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { hovered } from "../state/signals";

/** A finger cannot leave as a mouse does, so what it has lit goes out by itself. */
const LINGER_MS = 3000;

interface Props {
  title: string;
  points: number;
  /** The point at a place in the figure. */
  find(x: number, y: number): number | undefined;
  /** Where the hovered point is in this figure. */
  spot?: [x: number, y: number];
  tooltip(point: number): ComponentChildren;
}

/** Beside the spot, on the side with more room. Fixed, so that a small figure does not clip it. */
function beside(figure: Element, [x, y]: [number, number]): CSSProperties {
  const { left, top } = figure.getBoundingClientRect();
  const [across, down] = [left + x, top + y];
  return {
    left: `clamp(4px, ${across < innerWidth - 250 ? across + 14 : across - 234}px, 100vw - 224px)`,
    [down < innerHeight / 2 ? "top" : "bottom"]:
      `${(down < innerHeight / 2 ? down : innerHeight - down) + 14}px`,
  };
}

/** Lights a point by pointer or by keyboard. For the keyboard it is a spin button over the rows. */
export function Pointer({ title, points, find, spot, tooltip }: Props): JSX.Element {
  const area = useRef<HTMLDivElement>(null);
  const here = useSignal(false);
  const point = hovered.value;
  const light = (lit: number | undefined): void => {
    hovered.value = lit;
    here.value = lit !== undefined;
  };
  const touched = useSignal<number>();
  const follow = (event: PointerEvent): void => {
    touched.value = event.pointerType === "mouse" ? undefined : event.timeStamp;
    light(find(event.offsetX, event.offsetY));
  };
  useEffect(() => {
    if (touched.value === undefined) return;
    const putOut = (): void => light(undefined);
    const timer = setTimeout(putOut, LINGER_MS);
    const listening = new AbortController();
    for (const type of ["scroll", "pointerdown"])
      addEventListener(type, putOut, { capture: true, signal: listening.signal });
    return () => {
      clearTimeout(timer);
      listening.abort();
    };
  }, [touched.value]);
  const walk = (event: KeyboardEvent): void => {
    const stride = { ArrowDown: 1, ArrowUp: -1, PageDown: 25, PageUp: -25 }[event.key];
    if (event.key === "Escape") light(undefined);
    if (!stride) return;
    event.preventDefault();
    light(point === undefined ? 0 : (point + stride + 25 * points) % points);
  };
  return (
    <>
      <div
        ref={area}
        class="pointer"
        role="spinbutton"
        tabIndex={0}
        aria-label={`${title}: the up and down arrows go through the points`}
        aria-valuenow={(point ?? -1) + 1}
        aria-valuemin={0}
        aria-valuemax={points}
        onPointerMove={(event) => event.buttons || follow(event)}
        onPointerDown={follow}
        onPointerLeave={(event) => event.pointerType === "mouse" && light(undefined)}
        onPointerCancel={() => light(undefined)}
        onBlur={() => light(undefined)}
        onKeyDown={walk}
      />
      {spot && <div class="spot" style={{ left: `${spot[0]}px`, top: `${spot[1]}px` }} />}
      {spot && here.value && area.current && point !== undefined && (
        <div class="tooltip" role="status" style={beside(area.current, spot)}>
          {tooltip(point)}
        </div>
      )}
    </>
  );
}
