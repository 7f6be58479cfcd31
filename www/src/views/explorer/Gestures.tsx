// What the pointer and the keys do on the picture: zoom, pan, pick and lasso.
import { type Signal, useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Plot, Zoom } from "../../chart/plot";
import { inBox, nearest, type Placed } from "../../chart/points";
import { listSelected, select, selectAlso, selected, sought, toggle } from "../../state/selection";
import { hovered } from "../../state/signals";
import { type Corner, enclosed } from "./lasso";
import { CLICK_DISTANCE, useZoom } from "./useZoom";
import { framing, moved, STEP, WHOLE } from "./zoom";

const ARROWS: Partial<Record<string, Corner>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const FACTORS: Partial<Record<string, number>> = { "+": STEP, "=": STEP, "-": 1 / STEP, "0": 0 };
/** An arrow pans by this share of the view, or moves the lasso's pen by this share, and with Shift by a fifth of it. */
const [PAN, PEN] = [0.15, 0.05];
/** About this many points stay in view around one that was sought. */
const COMPANY = 25;

interface Props {
  plot: Plot;
  placed: Placed;
  zoom: Zoom;
  /** Whether the lasso has been taken up. It is put down after one loop, so that a finger scrolls again. */
  lassoing: Signal<boolean>;
  onZoom(zoom: Zoom): void;
  onScrollPast(): void;
}

export function Gestures({ plot, placed, zoom, lassoing, onZoom, onScrollPast }: Props): JSX.Element {
  const { box } = plot;
  const sheet = useRef<SVGSVGElement>(null);
  const [surface, setSurface] = useState<HTMLElement>();
  const loop = useSignal<Corner[]>([]);
  /** Where the keys have the lasso's next corner. */
  const pen = useSignal<Corner>();
  const press = useRef<{ at: Corner; draws: boolean; byFinger: boolean }>(undefined);
  const isDrawing = lassoing.value || loop.value.length > 0;

  useLayoutEffect(() => setSurface(sheet.current?.parentElement ?? undefined), []);
  const zoomByHand = (next: Zoom): void => {
    hovered.value = undefined;
    onZoom(next);
  };
  useZoom(surface, { plot, lassoing: lassoing.value, onZoom: zoomByHand, onScrollPast });

  useEffect(() => {
    const points = sought.value;
    sought.value = undefined;
    const most = Math.max(zoom.scale, Math.sqrt(placed.xs.length / COMPANY));
    if (points?.length) onZoom(framing(plot, placed, points, most));
  }, [sought.value]);

  useLayoutEffect(() => {
    loop.value = [];
    pen.value = undefined;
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
  const hasLeft = (event: MouseEvent, [x, y]: Corner): boolean =>
    Math.hypot(where(event)[0] - x, where(event)[1] - y) > CLICK_DISTANCE;

  const onLassoKey = ({ key, shiftKey }: KeyboardEvent): boolean => {
    const [x, y] = pen.value ?? [(box.left + box.right) / 2, (box.top + box.bottom) / 2];
    const [across, down] = (ARROWS[key] ?? [0, 0]).map((sign) => sign * (shiftKey ? PEN / 5 : PEN));
    pen.value = [
      Math.min(Math.max(x + across * (box.right - box.left), box.left), box.right),
      Math.min(Math.max(y + down * (box.bottom - box.top), box.top), box.bottom),
    ];
    if (key === " ") loop.value = [...loop.value, pen.value];
    else if (key === "Backspace") loop.value = loop.value.slice(0, -1);
    else if (key === "Enter") close([...loop.value, pen.value], shiftKey);
    else if (key === "Escape" || key.toLowerCase() === "l") close([], false);
    else return key in ARROWS;
    return true;
  };

  const onKey = ({ key, shiftKey }: KeyboardEvent): boolean => {
    const [arrow, factor, point] = [ARROWS[key], FACTORS[key], hovered.value];
    if (factor !== undefined) {
      const next = moved(zoom, factor);
      onZoom(point === undefined ? next : framing(plot, placed, Uint32Array.of(point), next.scale));
    } else if (arrow && shiftKey) onZoom(moved(zoom, 1, PAN * arrow[0], PAN * arrow[1]));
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
      if (!hasLeft(event, loop.value.at(-1) ?? at)) return;
      hovered.value = pen.value = undefined;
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
      if (!at || event.detail > 1 || (!byFinger && hasLeft(event, at))) return;
      const point = nearest(placed, ...at);
      // A finger has no modifier keys, and taps a point to read it too, which must not cost the selection.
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
    // The arrows that go through the points may have left the view.
    on("keydown", ({ defaultPrevented }) => {
      const point = hovered.value;
      if (defaultPrevented && point !== undefined && !inBox(box, placed.xs[point], placed.ys[point]))
        onZoom(framing(plot, placed, Uint32Array.of(point), zoom.scale));
    });
    const claimed = lassoing.value ? "arrow space escape" : selected.value.length ? "shift escape" : "shift";
    surface.dataset.keys = claimed;
    return () => listening.abort();
  });

  const corners = pen.value ? [...loop.value, pen.value] : loop.value;
  const mode = isDrawing ? "drawing" : zoom.scale > WHOLE.scale ? "zoomed" : "";
  return (
    <svg ref={sheet} class={`lasso ${mode}`} aria-hidden="true">
      <polygon points={corners.join(" ")} />
      {pen.value && <path d={`M${pen.value}m-8 0h16m-8-8v16`} />}
    </svg>
  );
}
