// Zooming and panning by wheel, drag and pinch. Scrolling the page takes priority.
import { select } from "d3-selection";
import { type D3ZoomEvent, zoom, zoomIdentity } from "d3-zoom";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { Plot, Zoom } from "../../chart/plot";
import { MAX_SCALE, NO_ZOOM } from "./zoom";

/** A press that moves less than this many pixels is a click. */
export const CLICK_DISTANCE = 4;

interface ZoomOptions {
  plot: Plot;
  /** Whether a drag draws the lasso and so must not pan. */
  lassoing: boolean;
  onZoom(zoom: Zoom): void;
  /** Called when the wheel scrolls the page and does not zoom. */
  onScrollPast(): void;
}

/** Whether the wheel or a touch would scroll an ancestor of this element. */
function isInScrollable(element: Element): boolean {
  if (element.closest(".enlarged")) return false;
  for (let at = element.parentElement; at; at = at.parentElement) {
    const scrolls = at === document.documentElement || /auto|scroll/.test(getComputedStyle(at).overflowY);
    if (scrolls && at.scrollHeight > at.clientHeight + 1) return true;
  }
  return false;
}

function isZoomGesture(event: Event, { lassoing, onScrollPast }: ZoomOptions): boolean {
  const target = event.target as Element;
  if (event instanceof WheelEvent) {
    // Browsers report a pinch on a touchpad as a wheel event with Ctrl.
    if (event.ctrlKey || event.metaKey) event.preventDefault();
    else if (isInScrollable(target)) {
      onScrollPast();
      return false;
    }
    return true;
  }
  if (lassoing) return false;
  if (event instanceof MouseEvent) return !event.button && (event.type === "dblclick" || !event.shiftKey);
  return (event as TouchEvent).touches.length > 1 || !isInScrollable(target);
}

/** A pinch sends many small steps, and a mouse wheel with Ctrl a few large ones. */
function wheelDelta({ deltaY, deltaMode, ctrlKey }: WheelEvent): number {
  const doublings = -deltaY * (deltaMode ? 0.05 : 0.003) * (ctrlKey ? 6 : 1);
  return Math.min(Math.max(doublings, -0.5), 0.5);
}

export function useZoom(surface: HTMLElement | undefined, options: ZoomOptions): void {
  const latest = useRef(options);
  latest.current = options;
  const { box, zoom: shown = NO_ZOOM } = options.plot;
  const behaviour = useMemo(
    () =>
      zoom<HTMLElement, unknown>()
        .scaleExtent([1, MAX_SCALE])
        .duration(0)
        .clickDistance(CLICK_DISTANCE)
        .touchable(true)
        .wheelDelta(wheelDelta)
        .filter((event) => isZoomGesture(event, latest.current))
        .on("zoom", ({ transform }: D3ZoomEvent<HTMLElement, unknown>) => {
          const { left, top, right, bottom } = latest.current.plot.box;
          const [x, y] = transform.invert([left, top]);
          const scale = transform.k < 1.001 ? 1 : transform.k;
          latest.current.onZoom({
            scale,
            left: (x - left) / (right - left),
            top: (y - top) / (bottom - top),
          });
        }),
    [],
  );
  useLayoutEffect(() => {
    if (!surface) return;
    select(surface).call(behaviour);
    return () => void select(surface).on(".zoom", null);
  }, [surface]);
  // Keys and buttons also zoom, so d3's transform is set to the drawn zoom. Setting the property sends no event.
  useLayoutEffect(() => {
    if (!surface) return;
    const { left, top, right, bottom } = box;
    const corners: [[number, number], [number, number]] = [
      [left, top],
      [right, bottom],
    ];
    behaviour.extent(corners).translateExtent(corners);
    const transform = zoomIdentity
      .translate(left, top)
      .scale(shown.scale)
      .translate(-left - shown.left * (right - left), -top - shown.top * (bottom - top));
    select(surface).property("__zoom", transform);
  }, [surface, shown, box.left, box.top, box.right, box.bottom]);
}
