// Starts a check of stability for each graph that is shown, and gives views its result.

import { effect, signal, untracked } from "@preact/signals";
import { solvedOf } from "../corrections/correctionSets";
import { Connection } from "../worker/connection";
import type { Finding } from "../worker/protocol";
import type { Run } from "./run";
import { latestOutcome, shownRun, shownSnapshot } from "./signals";
import { StabilityCheck } from "./stabilityCheck";

/** A visitor who is trying one setting after another should not start a check for each. */
const START_DELAY_MS = 400;
/** The check's worker holds a second copy of the table. Above this size of the first, the visitor has to ask for it. */
const MAX_AUTO_BYTES = 400e6;

const shownCheck = signal<StabilityCheck>();

/** The check on a run's graph. Only the shown graph has one, from the end of its first run. */
export const stabilityCheckOf = ({ data }: Run): StabilityCheck | undefined =>
  shownCheck.value?.outcome.peek().run.data === data ? shownCheck.value : undefined;

/** The verdict on a run. A check of stability may lower it from clear to weak. */
export const findingOf = (run: Run): Finding => stabilityCheckOf(run)?.result.value ?? run.setup;

export function checkStabilityInBackground(): void {
  effect(() => {
    const [run, outcome] = [shownRun.value, latestOutcome.value && solvedOf(latestOutcome.value)];
    untracked(() => {
      const check = run && stabilityCheckOf(run);
      if (check) {
        if (outcome) check.outcome.value = outcome;
        return;
      }
      shownCheck.value?.cancel();
      shownCheck.value = outcome && new StabilityCheck(outcome, () => new Connection());
      if ((shownSnapshot.value?.memory ?? 0) <= MAX_AUTO_BYTES) shownCheck.value?.start(START_DELAY_MS);
    });
  });
}
