// Loads the code that the visitor's own file will need, and starts a worker for it.
import "../views/columns/ColumnStrip";
import "./open";
import "./storage";
import { Connection, keepSpare } from "../worker/connection";

/** `module` is the compiled wasm of the full build. */
export async function rehearseInWorker(module: WebAssembly.Module): Promise<void> {
  const solver = new Connection();
  keepSpare(solver);
  await solver.call((engine) => engine.rehearse(module));
}
