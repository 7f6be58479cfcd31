import type { Remote } from "comlink";
import { useEffect, useState } from "preact/hooks";
import { job, type Outcome } from "../../state/signals";
import type { Engine } from "../../worker/engine";

/**
 * Asks the worker about a finished run, which it knows only until the next one is wanted. Each answer comes with
 * the run and the key that it is for, and stays until there is a newer one, so that the page holds still.
 */
export function useAbout<Key, T>(
  of: Outcome,
  key: Key | undefined,
  ask: (engine: Remote<Engine>, key: Key) => Promise<T>,
): { of: Outcome; key: Key; value: T } | undefined {
  const [answer, setAnswer] = useState<{ of: Outcome; key: Key; value: T }>();
  useEffect(() => {
    if (key === undefined || job.peek() !== of.run.job) return;
    // The session reports a dead worker; a view just goes without.
    of.run.solver
      .call((engine) => ask(engine, key))
      .then(
        (value) => setAnswer({ of, key, value }),
        () => undefined,
      );
  }, [of, key, job.value === of.run.job]);
  return answer?.of.run.solver === of.run.solver && key !== undefined ? answer : undefined;
}
