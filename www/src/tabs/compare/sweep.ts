// The λ×β map: whole runs over a grid, shared out among a pool of workers.
import { signal } from "@preact/signals";
import { cross, range } from "d3-array";
import { reason } from "../../format";
import { sameProblem } from "../../job/job";
import { usesBeta } from "../../job/settings";
import { message, type Run } from "../../state/signals";
import { Closed, Connection } from "../../worker/connection";

/** Up to here a map costs seconds, and is filled in unasked. Each worker also holds a whole copy of the table. */
export const FEW_ROWS = 1000;

export interface Cell {
  lambda: number;
  beta: number;
  result?: { quality: number; ari?: number };
}

export interface Sweep {
  /** The run whose other settings every cell has. */
  of: Run;
  cells: Cell[];
}

export const sweep = signal<Sweep>();
export const pool = signal<Connection[]>([]);

/** Plain spectral clustering has nothing to map, so its map is MCP's. */
export const mappedMethod = ({ setup }: Run): Run["setup"]["method"] =>
  setup.method === "sc" ? "mcp" : setup.method;

/** Half decades on either side of `centre`. */
const around = (centre: number, reach: number): number[] =>
  range(-reach, reach + 1).map((notch) =>
    Number((10 ** ((Math.round(2 * Math.log10(centre || 1e-4)) + notch) / 2)).toPrecision(2)),
  );

export function emptySweep(of: Run): Sweep {
  const { rule } = of.setup;
  const betas = around(rule.beta, usesBeta(mappedMethod(of)) ? 3 : 0);
  return { of, cells: cross(betas, around(rule.lambda, 4), (beta, lambda) => ({ lambda, beta })) };
}

export const sameMap = (a: Run, b: Run): boolean =>
  sameProblem(a.job, b.job) &&
  mappedMethod(a) === mappedMethod(b) &&
  (["alpha", "step", "start", "maxIterations"] as const).every(
    (name) => a.job.settings[name] === b.job.settings[name],
  );

export function stopSweep(): void {
  for (const solver of pool.peek()) solver.close();
  pool.value = [];
}

/** Fills in what is still missing of a run's map. */
export async function fillSweep(run: Run): Promise<void> {
  stopSweep();
  const known = sweep.peek();
  const { of, cells } = known && sameMap(known.of, run) ? known : emptySweep(run);
  const waiting = cells.filter(({ result }) => !result);
  const settings = ({ lambda, beta }: Cell): Run["job"]["settings"] => ({
    ...of.job.settings,
    method: mappedMethod(of),
    lambda,
    beta,
  });
  const work = async (solver: Connection): Promise<void> => {
    await solver.read(of.job);
    await solver.call((engine) => engine.start(settings(cells[0])));
    while (waiting.length) {
      const [cell] = waiting.splice(0, 1);
      cell.result = await solver.call((engine) => engine.solve(settings(cell)));
      sweep.value = { of, cells };
    }
  };
  const size = Math.min(
    waiting.length,
    Math.max(navigator.hardwareConcurrency - 1, 2),
    of.setup.rows > 10 * FEW_ROWS ? 2 : 6,
  );
  const workers = range(size).map(() => new Connection());
  pool.value = workers;
  await Promise.all(workers.map(work)).catch((error) => {
    if (!(error instanceof Closed)) message.value = `The map could not be filled in: ${reason(error)}`;
  });
  if (pool.peek() === workers) stopSweep();
}
