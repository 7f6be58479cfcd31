import { useLayoutEffect, useRef, useState } from "preact/hooks";

/**
 * The latest answer to a question that changes with its `inputs`. One question is out at a time, and those that
 * are outdated meanwhile are never asked, so fast typing or scrolling builds no queue in the worker.
 */
export function useLatest<T>(
  ask: () => Promise<T>,
  inputs: unknown[],
): { answer?: T; settled(): Promise<T | undefined> } {
  const [answer, setAnswer] = useState<T>();
  const line = useRef<{ next?: typeof ask; working?: Promise<T | undefined>; last?: T }>({}).current;
  const work = async (): Promise<T | undefined> => {
    for (let next = line.next; next; next = line.next) {
      line.next = undefined;
      // The session reports a dead worker; a view just goes without.
      line.last = await next().catch(() => line.last);
      setAnswer(line.last);
    }
    line.working = undefined;
    return line.last;
  };
  useLayoutEffect(() => {
    line.next = ask;
    line.working ??= work();
  }, inputs);
  return { answer, settled: async () => line.working ?? line.last };
}
