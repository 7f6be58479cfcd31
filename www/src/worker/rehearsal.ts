// Browsers compile each wasm function when it is first called, and optimise it only once it has run for a while. All
// workers share the result, so one run on a made-up table speeds up the first real one.
import { randomLcg } from "d3-random";
import type { Library } from "./builds";

/** The table has just enough rows to get a first look. */
const [ROWS, COLUMNS, GROUPS] = [5000, 6, 3];

export function rehearse({ Table }: Library): void {
  const random = randomLcg(0);
  const cell = (row: number, column: number): string =>
    (random() + Number(row % GROUPS === column)).toFixed(4);
  const line = (row: number): string =>
    Array.from({ length: COLUMNS }, (_, column) => cell(row, column)).join();
  const table = new Table(Array.from({ length: ROWS }, (_, row) => line(row)).join("\n"));
  table.inspect();
  const dataset = table.dataset();
  dataset.about();
  let hasEstimate = false;
  const cancelAfterEstimate = (): void => {
    if (hasEstimate) throw new Error("the rehearsal is over");
  };
  try {
    dataset._clustererWithFirstLook(
      {},
      cancelAfterEstimate,
      () => undefined,
      () => (hasEstimate = true),
    );
  } catch (error) {
    if (!hasEstimate) throw error;
  } finally {
    dataset.free();
    table.free();
  }
}
