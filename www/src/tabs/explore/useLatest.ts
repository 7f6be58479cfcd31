import { useLayoutEffect, useRef, useState } from "preact/hooks";

/**
 * The latest answer to a request that changes with `inputs`. One request is open at a time, and requests that become
 * outdated meanwhile are dropped, so fast typing or scrolling builds no queue in the worker.
 */
export function useLatest<T>(
  ask: () => Promise<T>,
  inputs: unknown[],
): { answer?: T; settled(): Promise<T | undefined> } {
  const [answer, setAnswer] = useState<T>();
  const queue = useRef<{ next?: typeof ask; working?: Promise<T | undefined>; last?: T }>({}).current;
  const work = async (): Promise<T | undefined> => {
    for (let next = queue.next; next; next = queue.next) {
      queue.next = undefined;
      // The session reports a failed worker, so the view keeps its last answer.
      queue.last = await next().catch(() => queue.last);
      setAnswer(queue.last);
    }
    queue.working = undefined;
    return queue.last;
  };
  useLayoutEffect(() => {
    queue.next = ask;
    queue.working ??= work();
  }, inputs);
  return { answer, settled: async () => queue.working ?? queue.last };
}
