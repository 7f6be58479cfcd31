import { expect, test } from "vitest";
import { PathData } from "./pathData";

function dataOf(build: (path: PathData) => void, path = new PathData()): string {
  build(path);
  return path.data;
}

test("a path may begin with a line, and skips points that are not finite", () => {
  const data = dataOf((path) => {
    for (const y of [Number.NaN, 2, Infinity, 4]) path.lineTo(1, y);
  });
  expect(data).toBe("M1 2L1 4");
});

test("each point gets the transform that holds when it is added", () => {
  let e = 10;
  const moving = new PathData("", () => ({ a: 2, b: 0, c: 0, d: 2, e: e++, f: 0 }));
  expect(dataOf((path) => path.rect(0, 0, 1, 1), moving)).toBe("M10 0L13 0L14 2L13 2Z");
});

test("an arc turns the way that a canvas's does", () => {
  const ends = (from: number, to: number, anticlockwise: boolean): string[] =>
    dataOf((path) => path.arc(0, 0, 10, from, to, anticlockwise))
      .split("C")
      .map((piece) => piece.split(" ").slice(-2).join(" "));
  expect(ends(0, Math.PI / 2, false)).toEqual(["M10 0", "0 10"]);
  expect(ends(0, Math.PI / 2, true)).toEqual(["M10 0", "0 -10", "-10 0", "0 10"]);
  expect(ends(0, 7, false)).toEqual(["M10 0", "0 10", "-10 0", "0 -10", "10 0"]);
  expect(ends(1, 1, false)).toHaveLength(1);
  expect(dataOf((path) => path.arc(0, 0, 10, 0, Math.PI / 2))).toBe("M10 0C10 5.523 5.523 10 0 10");
});
