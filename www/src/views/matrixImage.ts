// The pixels of the matrix UUᵀ.
import { computed } from "@preact/signals";
import { channels, theme } from "../chart/theme";
import type { Snapshot } from "../state/run";

/** The number of shades between the background and the full colour of either sign. */
const SHADES = 255;

/** The pixel of each shade as a little-endian word, from the most negative entry to the most positive. */
const palette = computed(() => {
  const { card, accent, secondary } = theme.value;
  const [background, positive, negative] = [card, accent, secondary].map(channels);
  const bytes = new Uint8ClampedArray(4 * (2 * SHADES + 1)).fill(255);
  for (let shade = -SHADES; shade <= SHADES; shade++)
    for (let c = 0; c < 3; c++)
      bytes[4 * (SHADES + shade) + c] =
        background[c] + (((shade < 0 ? negative : positive)[c] - background[c]) * Math.abs(shade)) / SHADES;
  return new Int32Array(bytes.buffer);
});

const canvas = new OffscreenCanvas(1, 1);
let image = new ImageData(1, 1);

/**
 * Paints the matrix on a canvas that the next call reuses. The square root makes small entries visible, which are the
 * ones that the penalty acts on.
 */
export function matrixImage(
  { size, values }: NonNullable<Snapshot["blocks"]>,
  blockEntry: number,
): OffscreenCanvas {
  if (image.width !== size) {
    image = new ImageData(size, size);
    canvas.width = canvas.height = size;
  }
  const [pixels, shades, scale] = [
    new Int32Array(image.data.buffer),
    palette.value,
    SHADES ** 2 / blockEntry,
  ];
  for (let i = 0; i < values.length; i++) {
    const shade = Math.min(SHADES, (Math.sqrt(Math.abs(values[i]) * scale) + 0.5) | 0);
    // The sign is applied by arithmetic, since a branch on it could not be predicted.
    pixels[i] = shades[SHADES + shade * (1 - 2 * Number(values[i] < 0))];
  }
  canvas.getContext("2d", { willReadFrequently: true })?.putImageData(image, 0, 0);
  return canvas;
}
