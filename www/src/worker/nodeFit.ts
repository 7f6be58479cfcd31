// Judges whether one table describes the nodes of another.
import type { Holds, Table } from "varsmooth";

/**
 * - `describes`: the table clearly is about these nodes. It has one row each for at least half of them.
 * - `joins`: some column names some nodes, which may be chance.
 * - `unrelated`: no column names a node, or the first table is no list of edges.
 */
export type NodeFit = "describes" | "joins" | "unrelated";

export function nodeFit(edges: Table, about: Table, said?: Holds): NodeFit {
  if (about.holds() !== "points") return "unrelated";
  try {
    const nodes = edges.dataset(said).rowTable();
    const joined = edges.datasetWithNodes(about, said);
    const { rows, columns } = nodes.inspect();
    const cells = joined.rowTable().cells(0, rows);
    const described = cells.filter((row) => row.slice(columns.length).some(Boolean)).length;
    const repeatsNodes = joined.about().notes.some(({ code }) => code === "repeatedNodes");
    // The numbered rows of any long table match numbered nodes.
    const mayBeChance = columns[0].numeric && 2 * described < about.inspect().rows;
    return 2 * described >= rows && !repeatsNodes && !mayBeChance ? "describes" : "joins";
  } catch (error) {
    if (error instanceof WebAssembly.RuntimeError) throw error;
    return "unrelated";
  }
}
