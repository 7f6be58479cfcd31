// Makes the labels of axes and legends fit, without squeezing their letters or printing one over another.

/** The first of `texts` that is no wider than `width`, or else the last one with its middle left out. */
export function fitted(texts: string[], width: number, measure: (text: string) => number): string {
  const whole = texts.find((text) => measure(text) <= width);
  if (whole !== undefined) return whole;
  const letters = [...(texts.at(-1) ?? "")];
  for (let kept = Math.min(letters.length - 1, Math.floor(width / 3)); kept > 1; kept--) {
    const [head, tail] = [letters.slice(0, Math.ceil(kept / 2)), letters.slice(-Math.floor(kept / 2))];
    const text = `${head.join("").trimEnd()}…${tail.join("").trimStart()}`;
    if (measure(text) <= width) return text;
  }
  return "";
}

/** Leaves out each label that would overlap an earlier one. `extent` gives a label's middle and its length. */
export function withoutOverlaps<Label>(
  labels: Label[],
  extent: (label: Label) => [middle: number, length: number],
): Label[] {
  const taken: [number, number][] = [];
  return labels.filter((label) => {
    const [middle, length] = extent(label);
    const isFree = taken.every(([other, size]) => Math.abs(middle - other) >= (length + size) / 2);
    if (isFree) taken.push([middle, length]);
    return isFree;
  });
}
