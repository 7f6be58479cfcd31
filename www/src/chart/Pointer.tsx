import type { Signal } from "@preact/signals";
import { useSignal } from "@preact/signals";
import type { ComponentChildren, CSSProperties, JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";

/** Touch has no "pointer leave" event, so a highlight made by touch is cleared after this time. */
const TOUCH_HIGHLIGHT_MS = 3000;

interface Props {
  title: string;
  points: number;
  /** The highlighted point. */
  hovered: Signal<number | undefined>;
  /** Finds the point at a position in the figure. */
  find(x: number, y: number): number | undefined;
  /** The position of the highlighted point in this figure. */
  spot?: [x: number, y: number];
  tooltip(point: number): ComponentChildren;
}

/** Places the tooltip on the side of the point with more room. Its position is fixed, so the figure cannot clip it. */
function tooltipPosition(figure: Element, [x, y]: [number, number]): CSSProperties {
  const { left, top } = figure.getBoundingClientRect();
  const [across, down] = [left + x, top + y];
  return {
    left: `clamp(4px, ${across < innerWidth - 250 ? across + 14 : across - 234}px, 100vw - 224px)`,
    [down < innerHeight / 2 ? "top" : "bottom"]:
      `${(down < innerHeight / 2 ? down : innerHeight - down) + 14}px`,
  };
}

/** Highlights a point by pointer or by keyboard. To assistive technology it is a spin button over the rows. */
export function Pointer({ title, points, hovered, find, spot, tooltip }: Props): JSX.Element {
  const area = useRef<HTMLDivElement>(null);
  const isPointedHere = useSignal(false);
  const point = hovered.value;
  const highlight = (point: number | undefined): void => {
    hovered.value = point;
    isPointedHere.value = point !== undefined;
  };
  const touched = useSignal<number>();
  const follow = (event: PointerEvent): void => {
    touched.value = event.pointerType === "mouse" ? undefined : event.timeStamp;
    highlight(find(event.offsetX, event.offsetY));
  };
  useEffect(() => {
    if (touched.value === undefined) return;
    const clearHighlight = (): void => highlight(undefined);
    const timer = setTimeout(clearHighlight, TOUCH_HIGHLIGHT_MS);
    const listening = new AbortController();
    for (const type of ["scroll", "pointerdown"])
      addEventListener(type, clearHighlight, { capture: true, signal: listening.signal });
    return () => {
      clearTimeout(timer);
      listening.abort();
    };
  }, [touched.value]);
  const onKeyDown = (event: KeyboardEvent): void => {
    const stride = { ArrowDown: 1, ArrowUp: -1, PageDown: 25, PageUp: -25 }[event.key];
    if (event.key === "Escape") highlight(undefined);
    if (!stride || event.defaultPrevented) return;
    event.preventDefault();
    highlight(point === undefined ? 0 : (point + stride + 25 * points) % points);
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
        onPointerLeave={(event) => event.pointerType === "mouse" && highlight(undefined)}
        onPointerCancel={() => highlight(undefined)}
        onBlur={() => highlight(undefined)}
        onKeyDown={onKeyDown}
      />
      {spot && <div class="spot" style={{ left: `${spot[0]}px`, top: `${spot[1]}px` }} />}
      {spot && isPointedHere.value && area.current && point !== undefined && (
        <div class="tooltip" role="status" style={tooltipPosition(area.current, spot)}>
          {tooltip(point)}
        </div>
      )}
    </>
  );
}
