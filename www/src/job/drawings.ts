// A drawing is a table of the columns x and y. Its name marks it, so it is still known after a reload or in a saved run.
import type { Source } from "./job";

export type Position = [x: number, y: number];

const NAME = /^drawing(?: (\d{1,6}))?\.csv$/;
const HEADER = "x,y\n";

export const isDrawing = ({ kind, name }: Source): boolean => kind === "own" && NAME.test(name);

/** "drawing.csv", or else a name with a higher number than any drawing among `taken` has. */
export function nextDrawingName(taken: string[]): string {
  const last = Math.max(
    0,
    ...taken.filter((name) => NAME.test(name)).map((name) => Number(name.match(NAME)?.[1] ?? 1)),
  );
  return last ? `drawing ${last + 1}.csv` : "drawing.csv";
}

export const drawingCsv = (points: Position[]): string =>
  HEADER + points.map((point) => `${point.map((value) => Math.round(100 * value) / 100).join()}\n`).join("");

/** The points of a table with the columns x and y. Any other table gives undefined. */
export function readDrawing(csv: string): Position[] | undefined {
  const lines = csv.slice(HEADER.length).trimEnd().split("\n");
  const points = lines.map((line) => line.split(",").map(Number.parseFloat) as Position);
  const isValid = points.every((point) => point.length === 2 && point.every(Number.isFinite));
  return csv.startsWith(HEADER) && isValid ? points : undefined;
}
