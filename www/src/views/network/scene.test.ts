import { expect, test, vi } from "vitest";
import { blendLine } from "./blendLine";
import { edgesInView, MAX_NETWORK_EDGES } from "./scene";

// The theme needs a document.
vi.mock("../../chart/theme", () => ({}));

const BOX = { left: 1, top: 1, right: 19, bottom: 19 };

test("an edge is drawn if it may cross the view, even with both ends outside", () => {
  const placed = { xs: Float32Array.of(5, -9, 30, -4), ys: Float32Array.of(5, 10, 10, 40) };
  expect([...edgesInView(BOX, placed, Uint32Array.of(0, 1, 1, 3, 1, 2))]).toEqual([0, 2]);
});

test("too many edges are sampled evenly, each at most once", () => {
  const placed = { xs: Float32Array.of(5, 6), ys: Float32Array.of(5, 6) };
  const ends = new Uint32Array(5 * MAX_NETWORK_EDGES).map((_, at) => at % 2);
  const sample = edgesInView(BOX, placed, ends);
  expect(new Set(sample).size).toBe(MAX_NETWORK_EDGES);
  expect(sample.filter((edge) => edge < ends.length / 4).length).toBe(MAX_NETWORK_EDGES / 2);
});

test.for([
  [[3, 10.2, 15, 10.2], 12],
  [[14, 3, 5, 15], 15],
  [[10, -1e6, 10, 1e6], 18],
  [[7, 7, 7, 7], 0],
] as const)("the line %j leaves ink in proportion to its length inside the box", ([line, length]) => {
  const image = { data: new Uint8ClampedArray(4 * 20 * 20), width: 20 };
  blendLine(image, BOX, [200, 0, 0], 0.5, [...line]);
  expect(image.data.reduce((sum, value) => sum + value, 0) / 100).toBeCloseTo(length, 0);
});
