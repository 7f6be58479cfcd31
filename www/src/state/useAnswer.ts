import type { Remote } from "comlink";
import { useEffect, useState } from "preact/hooks";
import type { Connection } from "../worker/connection";
import type { Engine } from "../worker/engine";

/**
 * Asks a worker for something that only one view needs. Returns undefined until the answer for this worker and this
 * `key` has arrived. Nothing is asked while `key` is undefined.
 */
export function useAnswer<Key, T>(
  solver: Connection | undefined,
  key: Key | undefined,
  ask: (engine: Remote<Engine>, key: Key) => Promise<T>,
): T | undefined {
  const [answer, setAnswer] = useState<{ solver: Connection; key: Key; value: T }>();
  useEffect(() => {
    if (!solver || key === undefined) return;
    // The session reports a failed worker, so the view only lacks its answer.
    solver
      .call((engine) => ask(engine, key))
      .then(
        (value) => setAnswer({ solver, key, value }),
        () => undefined,
      );
  }, [solver, key]);
  return answer && answer.solver === solver && answer.key === key ? answer.value : undefined;
}
