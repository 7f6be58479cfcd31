const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** At most `limit` items, spread evenly. Taking every n-th item would miss whole groups if the groups alternate. */
export function evenSample(items: ArrayLike<number>, limit: number): number[] {
  if (items.length <= limit) return Array.from(items);
  return Array.from({ length: limit }, (_, at) => items[Math.floor(((at * GOLDEN) % 1) * items.length)]);
}
