// The entry point of a worker.

import { expose } from "comlink";
import { BUILDS } from "./builds";
import { Engine } from "./engine";
import type { Progress } from "./protocol";

expose(
  new Engine(
    BUILDS,
    (phase, fraction) => postMessage({ progress: { phase, fraction } satisfies Progress }),
    (firstLook) => postMessage({ firstLook }),
  ),
);
