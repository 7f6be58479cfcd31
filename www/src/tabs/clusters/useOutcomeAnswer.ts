import type { Remote } from "comlink";
import { useEffect, useState } from "preact/hooks";
import type { Outcome } from "../../state/run";
import { requestedJob } from "../../state/signals";
import type { Engine } from "../../worker/engine";

/**
 * Asks the worker about a finished run. The worker can answer only until the next run is requested. Each answer comes
 * with its outcome and its key, and stays until a newer answer arrives, so that the layout does not jump.
 */
export function useOutcomeAnswer<Key, T>(
  outcome: Outcome,
  key: Key | undefined,
  ask: (engine: Remote<Engine>, key: Key) => Promise<T>,
): { outcome: Outcome; key: Key; value: T } | undefined {
  const [answer, setAnswer] = useState<{ outcome: Outcome; key: Key; value: T }>();
  useEffect(() => {
    if (key === undefined || requestedJob.peek() !== outcome.run.job) return;
    // The session reports a failed worker, so the view only lacks its answer.
    outcome.run.solver
      .call((engine) => ask(engine, key))
      .then(
        (value) => setAnswer({ outcome, key, value }),
        () => undefined,
      );
  }, [outcome, key, requestedJob.value === outcome.run.job]);
  return answer?.outcome.run.solver === outcome.run.solver && key !== undefined ? answer : undefined;
}
