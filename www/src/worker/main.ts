// The entry point of a worker.

import { expose } from "comlink";
import { BUILDS } from "./builds";
import { Engine } from "./engine";
import type { Progress } from "./protocol";

/** The solver may report thousands of times a second. Within one phase, the page hears of it at this interval. */
const PROGRESS_INTERVAL_MS = 50;
let last = { phase: "", time: 0 };

function postProgress(phase: string, fraction: number): void {
  const time = performance.now();
  if (phase === last.phase && time - last.time < PROGRESS_INTERVAL_MS) return;
  last = { phase, time };
  postMessage({ progress: { phase, fraction } satisfies Progress });
}

expose(new Engine(BUILDS, postProgress, (firstLook) => postMessage({ firstLook })));
