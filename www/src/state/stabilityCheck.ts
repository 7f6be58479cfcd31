// Measures how well each cluster comes back when the data is resampled. One resample of a large table takes too long to
// fit between two moves of a slider, so the check has a worker of its own. That worker keeps its resamples, which depend
// only on the graph, and compares them with the clusters of each later run on that graph.
import { batch, signal } from "@preact/signals";
import { errorText } from "../format";
import type { Connection } from "../worker/connection";
import type { StabilityReply } from "../worker/protocol";
import { waitUntil } from "./frames";
import type { Outcome } from "./run";

/** The stability of the clusters of one finished run, and the verdict that follows from it. */
export type Stability = StabilityReply & { outcome: Outcome };

export type CheckStatus =
  /** `share` is the share of the resamples that are done. It is absent while the worker builds the graph. */
  | { state: "running"; share?: number }
  | { state: "idle" | "cancelled" | "done" }
  | { state: "failed"; message: string };

/** The check of all runs on one graph. */
export class StabilityCheck {
  readonly status = signal<CheckStatus>({ state: "idle" });
  /** After a change of the penalty, the earlier run's result stays for the moment that the new one takes. */
  readonly result = signal<Stability>();
  /** The run whose clusters are to be checked. It may be replaced by any finished run on the same graph. */
  readonly outcome;
  readonly #connect: () => Connection;
  #solver?: Connection;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(outcome: Outcome, connect: () => Connection) {
    this.outcome = signal(outcome);
    this.#connect = connect;
  }

  /** Starts from the first resample, after `delay` milliseconds. */
  start(delay = 0): void {
    this.#stop({ state: "running" });
    this.#timer = setTimeout(async () => {
      const solver = this.#connect();
      this.#solver = solver;
      try {
        await this.#resample(solver);
        await this.#followOutcome(solver);
      } catch (error) {
        // A call also fails when `#stop` has ended the worker.
        if (this.#solver === solver) this.#stop({ state: "failed", message: errorText(error) });
      }
    }, delay);
  }

  /** Ends the worker, and discards what it has found. */
  cancel(): void {
    this.#stop({ state: "cancelled" });
  }

  /** Waits for the result of this very run. Resolves to null if the check stops, or goes on to another run. */
  resultFor(outcome: Outcome): Promise<Stability | null> {
    return waitUntil(() => {
      if (this.result.value?.outcome === outcome) return this.result.value;
      const isActive = ["running", "done"].includes(this.status.value.state);
      return isActive && this.outcome.value === outcome ? undefined : null;
    });
  }

  #stop(status: CheckStatus): void {
    clearTimeout(this.#timer);
    this.#solver?.close();
    this.#solver = undefined;
    batch(() => {
      this.status.value = status;
      this.result.value = undefined;
    });
  }

  async #resample(solver: Connection): Promise<void> {
    const { job } = this.outcome.peek().run;
    await solver.read(job);
    // The resamples do not depend on the penalty, so the run without one is enough.
    await solver.call((engine) => engine.start({ ...job.settings, method: "sc", start: "spectral" }));
    for (let share = 0; share < 1; ) {
      this.status.value = { state: "running", share };
      share = await solver.call((engine) => engine.problem.measureStabilityStep());
    }
  }

  /** Keeps `result` in step with `outcome`. It ends only by throwing, when the worker has ended. */
  async #followOutcome(solver: Connection): Promise<never> {
    for (;;) {
      const outcome = this.outcome.peek();
      const reply = await solver.call((engine) => engine.problem.stabilityOf(outcome.report.labels));
      batch(() => {
        this.result.value = { ...reply, outcome };
        this.status.value = { state: "done" };
      });
      await waitUntil(() => solver.ended.value ?? (this.outcome.value !== outcome || undefined));
    }
  }
}
