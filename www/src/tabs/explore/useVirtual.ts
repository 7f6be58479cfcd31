import { elementScroll, observeElementOffset, observeElementRect, Virtualizer } from "@tanstack/virtual-core";
import type { RefObject } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

interface Options {
  count: number;
  /** In pixels. When the sizes change, so must `sizes`. */
  size(index: number): number;
  sizes: unknown;
  /** The length of what sticks at the start, ahead of the items. */
  stuck: number;
  overscan: number;
  horizontal?: boolean;
}

/** TanStack Virtual, for Preact: renders again whenever other items come into view. */
export function useVirtual(
  scroller: RefObject<HTMLElement | null>,
  { size, sizes, stuck, ...rest }: Options,
): Virtualizer<HTMLElement, Element> {
  const [, render] = useState("");
  const options = {
    ...rest,
    getScrollElement: () => scroller.current,
    estimateSize: size,
    paddingStart: stuck,
    scrollPaddingStart: stuck,
    scrollToFn: elementScroll,
    observeElementRect,
    observeElementOffset,
    // The start and the end of a scroll are changes too, but need no rendering.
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

/** Keys that stay with their items in a short scroll, and after a jump hand the old items' elements to the new. */
export function useRecycledKeys(first: number, length: number): (index: number) => number {
  const before = useRef({ first, shift: 0 }).current;
  if (Math.abs(first - before.first) >= length) before.shift += first - before.first;
  before.first = first;
  return (index) => index - before.shift;
}
