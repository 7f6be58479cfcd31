// Pointer and keyboard input on the plot: zoom, pan, select and lasso.
import type { Signal } from "@preact/signals";
import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Plot, Zoom } from "../../chart/plot";
import { inBox, nearest, type Placed } from "../../chart/points";
import { listSelected, pointsToReveal, select, selectAlso, selected, toggle } from "../../state/selection";
import { hoveredPoint } from "../../state/signals";
import { type Corner, enclosed } from "./lasso";
import { CLICK_DISTANCE, useZoom } from "./useZoom";
import { NO_ZOOM, ZOOM_STEP, zoomedBy, zoomToPoints } from "./zoom";

const ARROWS: Partial<Record<string, Corner>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const FACTORS: Partial<Record<string, number>> = {
  "+": ZOOM_STEP,
  "=": ZOOM_STEP,
  "-": 1 / ZOOM_STEP,
  "0": 0,
};
/** As shares of the view: how far an arrow key pans, and how far it moves the lasso's cursor (a fifth with Shift). */
const [PAN_STEP, CURSOR_STEP] = [0.15, 0.05];
/** Zooming to a point keeps about this many points in view. */
const CONTEXT_POINTS = 25;

interface Props {
  plot: Plot;
  placed: Placed;
  zoom: Zoom;
  /** Whether the lasso tool is active. It turns off after one loop, so that touch scrolls the page again. */
  lassoing: Signal<boolean>;
  onZoom(zoom: Zoom): void;
  onScrollPast(): void;
}

export function Gestures({ plot, placed, zoom, lassoing, onZoom, onScrollPast }: Props): JSX.Element {
  const { box } = plot;
  const overlay = useRef<SVGSVGElement>(null);
  const [surface, setSurface] = useState<HTMLElement>();
  const loop = useSignal<Corner[]>([]);
  /** The position of the lasso's next corner, when the lasso is drawn by keyboard. */
  const cursor = useSignal<Corner>();
  const press = useRef<{ at: Corner; draws: boolean; byFinger: boolean }>(undefined);
  const isDrawing = lassoing.value || loop.value.length > 0;

  useLayoutEffect(() => setSurface(overlay.current?.parentElement ?? undefined), []);
  const zoomByHand = (next: Zoom): void => {
    hoveredPoint.value = undefined;
    onZoom(next);
  };
  useZoom(surface, { plot, lassoing: lassoing.value, onZoom: zoomByHand, onScrollPast });

  useEffect(() => {
    const points = pointsToReveal.value;
    pointsToReveal.value = undefined;
    const maxScale = Math.max(zoom.scale, Math.sqrt(placed.xs.length / CONTEXT_POINTS));
    if (points?.length) onZoom(zoomToPoints(plot, placed, points, maxScale));
  }, [pointsToReveal.value]);

  useLayoutEffect(() => {
    loop.value = [];
    cursor.value = undefined;
  }, [lassoing.value]);

  const close = (corners: Corner[], adds: boolean): void => {
    if (surface && corners.length > 2) {
      (adds ? selectAlso : select)(enclosed(corners, placed, surface.clientWidth, surface.clientHeight));
      listSelected();
    }
    loop.value = [];
    lassoing.value = false;
  };

  const where = ({ clientX, clientY }: MouseEvent): Corner => {
    const { left = 0, top = 0 } = surface?.getBoundingClientRect() ?? {};
    return [clientX - left, clientY - top];
  };
  const hasMovedFrom = (event: MouseEvent, [x, y]: Corner): boolean =>
    Math.hypot(where(event)[0] - x, where(event)[1] - y) > CLICK_DISTANCE;

  const onLassoKey = ({ key, shiftKey }: KeyboardEvent): boolean => {
    const [x, y] = cursor.value ?? [(box.left + box.right) / 2, (box.top + box.bottom) / 2];
    const [across, down] = (ARROWS[key] ?? [0, 0]).map(
      (sign) => sign * (shiftKey ? CURSOR_STEP / 5 : CURSOR_STEP),
    );
    cursor.value = [
      Math.min(Math.max(x + across * (box.right - box.left), box.left), box.right),
      Math.min(Math.max(y + down * (box.bottom - box.top), box.top), box.bottom),
    ];
    if (key === " ") loop.value = [...loop.value, cursor.value];
    else if (key === "Backspace") loop.value = loop.value.slice(0, -1);
    else if (key === "Enter") close([...loop.value, cursor.value], shiftKey);
    else if (key === "Escape" || key.toLowerCase() === "l") close([], false);
    else return key in ARROWS;
    return true;
  };

  const onKey = ({ key, shiftKey }: KeyboardEvent): boolean => {
    const [arrow, factor, point] = [ARROWS[key], FACTORS[key], hoveredPoint.value];
    if (factor !== undefined) {
      const next = zoomedBy(zoom, factor);
      onZoom(point === undefined ? next : zoomToPoints(plot, placed, Uint32Array.of(point), next.scale));
    } else if (arrow && shiftKey) onZoom(zoomedBy(zoom, 1, PAN_STEP * arrow[0], PAN_STEP * arrow[1]));
    else if (key === "Enter" && point !== undefined) toggle(point);
    else if (key === "Escape" && point === undefined) select([]);
    else if (key.toLowerCase() === "l") lassoing.value = true;
    else return false;
    return true;
  };

  useLayoutEffect(() => {
    if (!surface) return;
    const listening = new AbortController();
    const on = <Type extends keyof HTMLElementEventMap>(
      type: Type,
      listener: (event: HTMLElementEventMap[Type]) => void,
      capture = false,
    ): void => surface.addEventListener(type, listener, { capture, signal: listening.signal });

    on("pointerdown", (event) => {
      if (!event.isPrimary || event.button) return;
      const draws = lassoing.value || event.shiftKey;
      press.current = { at: where(event), draws, byFinger: event.pointerType !== "mouse" };
      if (draws) (event.target as Element).setPointerCapture(event.pointerId);
    });
    on("pointermove", (event) => {
      const { at, draws } = press.current ?? {};
      if (!at || !draws || !event.isPrimary || !event.buttons) return;
      if (!hasMovedFrom(event, loop.value.at(-1) ?? at)) return;
      hoveredPoint.value = cursor.value = undefined;
      loop.value = [...(loop.value.length ? loop.value : [at]), where(event)];
    });
    on("pointerup", (event) => {
      if (!press.current?.draws || !loop.value.length) return;
      press.current = undefined;
      close(loop.value, event.ctrlKey || event.metaKey || (lassoing.value && event.shiftKey));
    });
    on("pointercancel", () => (loop.value = []));
    on("click", (event) => {
      const { at, byFinger } = press.current ?? {};
      if (!at || event.detail > 1 || (!byFinger && hasMovedFrom(event, at))) return;
      const point = nearest(placed, ...at);
      // A tap toggles a point. Touch has no modifier keys, and a tap to read a tooltip must not clear the selection.
      const adds = byFinger || event.shiftKey || event.ctrlKey || event.metaKey;
      if (!adds) select(point === undefined ? [] : [point]);
      else if (point !== undefined) toggle(point);
    });
    on(
      "keydown",
      (event) => {
        if (event.ctrlKey || event.metaKey || event.altKey) return;
        if (!(lassoing.value ? onLassoKey(event) : onKey(event))) return;
        event.preventDefault();
        event.stopPropagation();
      },
      true,
    );
    // Stepping through the points with the arrow keys may reach a point outside the view, so the view follows.
    on("keydown", ({ defaultPrevented }) => {
      const point = hoveredPoint.value;
      if (defaultPrevented && point !== undefined && !inBox(box, placed.xs[point], placed.ys[point]))
        onZoom(zoomToPoints(plot, placed, Uint32Array.of(point), zoom.scale));
    });
    const claimed = lassoing.value ? "arrow space escape" : selected.value.length ? "shift escape" : "shift";
    surface.dataset.keys = claimed;
    return () => listening.abort();
  });

  const corners = cursor.value ? [...loop.value, cursor.value] : loop.value;
  const mode = isDrawing ? "drawing" : zoom.scale > NO_ZOOM.scale ? "zoomed" : "";
  return (
    <svg ref={overlay} class={`lasso ${mode}`} aria-hidden="true">
      <polygon points={corners.join(" ")} />
      {cursor.value && <path d={`M${cursor.value}m-8 0h16m-8-8v16`} />}
    </svg>
  );
}
