import { elementScroll, observeElementOffset, observeElementRect, Virtualizer } from "@tanstack/virtual-core";
import type { RefObject } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

interface Options {
  count: number;
  /** An item's size in pixels. `sizes` must change whenever these sizes do. */
  size(index: number): number;
  sizes: unknown;
  /** The length of the sticky header or column that comes before the items. */
  stickyLength: number;
  overscan: number;
  horizontal?: boolean;
}

/** TanStack Virtual, for Preact: renders again whenever other items come into view. */
export function useVirtual(
  scroller: RefObject<HTMLElement | null>,
  { size, sizes, stickyLength, ...rest }: Options,
): Virtualizer<HTMLElement, Element> {
  const [, render] = useState("");
  const options = {
    ...rest,
    getScrollElement: () => scroller.current,
    estimateSize: size,
    paddingStart: stickyLength,
    scrollPaddingStart: stickyLength,
    scrollToFn: elementScroll,
    observeElementRect,
    observeElementOffset,
    // This is also called when a scroll starts or ends. The state is then unchanged, so nothing renders.
    onChange: (changed: Virtualizer<HTMLElement, Element>) => {
      const items = changed.getVirtualItems();
      render(`${items[0]?.start} ${items.at(-1)?.end}`);
    },
  };
  const [virtualizer] = useState(() => new Virtualizer<HTMLElement, Element>(options));
  virtualizer.setOptions(options);
  useLayoutEffect(() => virtualizer._didMount(), []);
  useLayoutEffect(() => virtualizer._willUpdate());
  useLayoutEffect(() => virtualizer.measure(), [sizes]);
  return virtualizer;
}

/** Keys for virtual items. In a short scroll an item keeps its key. After a jump, new items reuse the old elements. */
export function useRecycledKeys(first: number, length: number): (index: number) => number {
  const before = useRef({ first, shift: 0 }).current;
  if (Math.abs(first - before.first) >= length) before.shift += first - before.first;
  before.first = first;
  return (index) => index - before.shift;
}
