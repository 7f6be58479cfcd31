import { expect, test } from "vitest";
import { drawingCsv, nextDrawingName, readDrawing } from "./drawings";

test("a drawing gets a name that no earlier one has", () => {
  expect(nextDrawingName(["shops.csv"])).toBe("drawing.csv");
  expect(nextDrawingName(["drawing.csv"])).toBe("drawing 2.csv");
  expect(nextDrawingName(["drawing 10.csv", "drawing 9.csv", "my drawing 40.csv"])).toBe("drawing 11.csv");
});

test("only a table of x and y can be continued", () => {
  expect(readDrawing(drawingCsv([[1.234, -0.001]]))).toEqual([[1.23, 0]]);
  for (const csv of [
    "",
    "x,y\n",
    "x,y\n1.00\n",
    "x,y\n1.00,a\n",
    "x,y\n1.00,2.00,3.00\n",
    "a,b\n1.00,2.00\n",
  ])
    expect(readDrawing(csv)).toBeUndefined();
});
