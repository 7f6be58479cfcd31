// Finds text that is cut off or printed over other text, in the page's elements and on its canvases.
import type { Page } from "@playwright/test";

/** Makes each canvas record where its texts lie. Call this before opening the page. */
export const recordTextBoxes = (page: Page) =>
  page.addInitScript(() => {
    const { fillText, resetTransform } = CanvasRenderingContext2D.prototype;
    Object.assign(CanvasRenderingContext2D.prototype, {
      resetTransform() {
        this.canvas.boxes = [];
        resetTransform.call(this);
      },
      fillText(text, x, y, ...limit) {
        const size = this.measureText(text);
        const squeeze = Math.min(1, (limit[0] ?? Infinity) / size.width);
        const [from, to] = [
          { x: x - squeeze * size.actualBoundingBoxLeft, y: y - size.actualBoundingBoxAscent },
          { x: x + squeeze * size.actualBoundingBoxRight, y: y + size.actualBoundingBoxDescent },
        ].map((corner) => this.getTransform().transformPoint(corner));
        const box = new DOMRect(from.x, from.y, to.x - from.x, to.y - from.y);
        if (text.trim()) this.canvas.boxes?.push({ text, box, squeeze });
        fillText.call(this, text, x, y, ...limit);
      },
    });
  });

/** A description of each fault. Text in an element that matches `scrolling` may lie outside that element. */
export const illegibleTexts = (page: Page, scrolling = ":not(*)") =>
  page.evaluate((scrolling) => {
    const faults: string[] = [];
    /** The depth of the overlap of two boxes, in pixels. */
    const overlap = (a: DOMRect, b: DOMRect) =>
      Math.min(
        Math.min(a.right, b.right) - Math.max(a.left, b.left),
        Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top),
      );
    const isInside = (box: DOMRect, frame: DOMRect) =>
      Math.max(
        frame.left - box.left,
        box.right - frame.right,
        frame.top - box.top,
        box.bottom - frame.bottom,
      ) <= 1;
    const findOverprints = (texts: { text: string; box: DOMRect }[]) => {
      for (const [index, one] of texts.entries())
        for (const other of texts.slice(0, index))
          if (overlap(one.box, other.box) > 0.5) faults.push(`"${one.text}" overprints "${other.text}"`);
    };

    for (const canvas of document.querySelectorAll("canvas")) {
      const { boxes = [], width, height } = canvas;
      for (const { text, box, squeeze } of boxes) {
        if (squeeze < 0.9) faults.push(`"${text}" is squeezed`);
        if (!isInside(box, new DOMRect(0, 0, width, height))) faults.push(`"${text}" leaves its canvas`);
      }
      findOverprints(boxes);
    }

    const texts = [];
    const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    while (walker.nextNode()) {
      const { parentElement: parent, textContent } = walker.currentNode;
      const text = textContent.trim();
      if (!text || !parent.checkVisibility() || parent.closest(".visually-hidden, option")) continue;
      const range = new Range();
      range.selectNode(walker.currentNode);
      const frames = [new DOMRect(0, 0, innerWidth, innerHeight)];
      for (let outer = parent; outer; outer = outer.parentElement) {
        const { overflow, position } = getComputedStyle(outer);
        if (overflow !== "visible" || outer.matches(".card")) frames.push(outer.getBoundingClientRect());
        if (position === "fixed") break;
      }
      // A line that ends in an ellipsis has a second box, for the part that is shown.
      const lines = [...range.getClientRects()].filter((line, at, all) => !at || line.y !== all[at - 1].y);
      for (const { x, y, width, height } of lines) {
        // A line's box is taller than its letters.
        const box = new DOMRect(x, y + 0.2 * height, width, 0.6 * height);
        if (frames.every((frame) => isInside(box, frame))) texts.push({ text, box });
        else if (!parent.closest(scrolling)) faults.push(`"${text}" is cut off`);
      }
    }
    findOverprints(texts);
    return faults;
  }, scrolling);
