/** Something to draw at a known size. All lengths are in CSS pixels. */
export interface Drawing {
  width: number;
  height: number;
  /** `context` has the drawing's size, and is already scaled by `ratio` device pixels to the CSS pixel. */
  draw(context: CanvasRenderingContext2D, ratio: number): void;
}

/** A figure as it is saved. */
export interface SavedFigure extends Drawing {
  /** The text alternative. */
  description: string;
  /** What a reader must know who sees the figure without the page. It is set below the figure. */
  footnote?: string;
}

/** The size of a saved plot. With its margins it is 170 mm wide, a journal's full width, and its text is 9 points. */
export const [SAVED_WIDTH, SAVED_HEIGHT] = [618, 412];
