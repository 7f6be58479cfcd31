// The sweep behind the λ×β map: one whole run for each cell of a grid, shared among a pool of workers.

import { signal } from "@preact/signals";
import { cross, range } from "d3-array";
import { errorText } from "../../format";
import { sameProblem } from "../../job/job";
import { usesBeta } from "../../job/settings";
import type { Run } from "../../state/run";
import { errorMessage } from "../../state/signals";
import { Closed, Connection } from "../../worker/connection";

/** Up to this many rows a sweep takes seconds and starts automatically. Each worker holds its own copy of the table. */
export const AUTO_SWEEP_ROWS = 1000;

export interface Cell {
  lambda: number;
  beta: number;
  result?: { quality: number; ari?: number };
}

export interface Sweep {
  /** Every cell uses this run's settings, apart from the method, λ and β. */
  baseRun: Run;
  cells: Cell[];
}

export const sweep = signal<Sweep>();
export const sweepWorkers = signal<Connection[]>([]);

/** Plain spectral clustering has no λ or β, so MCP is swept in its place. */
export const sweptMethod = ({ setup }: Run): Run["setup"]["method"] =>
  setup.method === "sc" ? "mcp" : setup.method;

/** Values that are half a decade apart, with `steps` of them on each side of `centre`. */
const halfDecadesAround = (centre: number, steps: number): number[] =>
  range(-steps, steps + 1).map((step) =>
    Number((10 ** ((Math.round(2 * Math.log10(centre || 1e-4)) + step) / 2)).toPrecision(2)),
  );

export function emptySweep(baseRun: Run): Sweep {
  const { rule } = baseRun.setup;
  const betas = halfDecadesAround(rule.beta, usesBeta(sweptMethod(baseRun)) ? 3 : 0);
  return {
    baseRun,
    cells: cross(betas, halfDecadesAround(rule.lambda, 4), (beta, lambda) => ({ lambda, beta })),
  };
}

export const sameSweep = (a: Run, b: Run): boolean =>
  sameProblem(a.job, b.job) &&
  sweptMethod(a) === sweptMethod(b) &&
  (["alpha", "step", "start", "maxIterations"] as const).every(
    (name) => a.job.settings[name] === b.job.settings[name],
  );

export function stopSweep(): void {
  for (const solver of sweepWorkers.peek()) solver.close();
  sweepWorkers.value = [];
}

/** Solves the cells of a run's sweep that have no result yet. */
export async function fillSweep(run: Run): Promise<void> {
  stopSweep();
  const known = sweep.peek();
  const { baseRun, cells } = known && sameSweep(known.baseRun, run) ? known : emptySweep(run);
  const waiting = cells.filter(({ result }) => !result);
  const settings = ({ lambda, beta }: Cell): Run["job"]["settings"] => ({
    ...baseRun.job.settings,
    method: sweptMethod(baseRun),
    lambda,
    beta,
  });
  const work = async (solver: Connection): Promise<void> => {
    await solver.read(baseRun.job);
    await solver.call((engine) => engine.start(settings(cells[0])));
    while (waiting.length) {
      const [cell] = waiting.splice(0, 1);
      cell.result = await solver.call((engine) => engine.problem.score(settings(cell)));
      sweep.value = { baseRun, cells };
    }
  };
  const size = Math.min(
    waiting.length,
    Math.max(navigator.hardwareConcurrency - 1, 2),
    baseRun.setup.rows > 10 * AUTO_SWEEP_ROWS ? 2 : 6,
  );
  const workers = range(size).map(() => new Connection());
  sweepWorkers.value = workers;
  await Promise.all(workers.map(work)).catch((error) => {
    if (!(error instanceof Closed))
      errorMessage.value = `The map could not be filled in: ${errorText(error)}`;
  });
  if (sweepWorkers.peek() === workers) stopSweep();
}
