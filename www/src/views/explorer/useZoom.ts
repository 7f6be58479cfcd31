// Zooming and panning by wheel, drag and pinch. The page's own scrolling comes first.
import { select } from "d3-selection";
import { type D3ZoomEvent, zoom, zoomIdentity } from "d3-zoom";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { Plot, Zoom } from "../../chart/plot";
import { MOST_SCALE, WHOLE } from "./zoom";

/** A press that moves less than this many pixels is a click. */
export const CLICK_DISTANCE = 4;

interface Wiring {
  plot: Plot;
  /** Whether a drag is the lasso's. */
  lassoing: boolean;
  onZoom(zoom: Zoom): void;
  /** The wheel was left to the page. */
  onScrollPast(): void;
}

/** Whether the wheel or a finger would scroll something that holds this element. */
function isInScrollable(element: Element): boolean {
  if (element.closest(".enlarged")) return false;
  for (let at = element.parentElement; at; at = at.parentElement) {
    const scrolls = at === document.documentElement || /auto|scroll/.test(getComputedStyle(at).overflowY);
    if (scrolls && at.scrollHeight > at.clientHeight + 1) return true;
  }
  return false;
}

function isOurs(event: Event, { lassoing, onScrollPast }: Wiring): boolean {
  const target = event.target as Element;
  if (event instanceof WheelEvent) {
    // A pinch on a touchpad comes as the wheel with Ctrl.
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

export function useZoom(surface: HTMLElement | undefined, wiring: Wiring): void {
  const latest = useRef(wiring);
  latest.current = wiring;
  const { box, zoom: shown = WHOLE } = wiring.plot;
  const behaviour = useMemo(
    () =>
      zoom<HTMLElement, unknown>()
        .scaleExtent([1, MOST_SCALE])
        .duration(0)
        .clickDistance(CLICK_DISTANCE)
        .touchable(true)
        .wheelDelta(wheelDelta)
        .filter((event) => isOurs(event, latest.current))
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
  // Keys and buttons zoom too, so the next gesture starts from what is drawn. Setting the property sends no event.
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
