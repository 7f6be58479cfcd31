// The steps in which the visitor plays with one idea, on a problem so small that it is solved at every move.

import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { errorText } from "../../../format";
import { errorMessage } from "../../../state/signals";
import { BUILDS, type Library } from "../../../worker/builds";
import { solverModule } from "../../../worker/connection";
import { CayleyMap, CayleyRun } from "./Cayley";
import { Envelope } from "./Envelope";
import { HeldAgainstShrinking, HeldLargeAndSmall } from "./HeldMu";

const PLAYGROUNDS = {
  envelope: Envelope,
  heldLargeAndSmall: HeldLargeAndSmall,
  heldAgainstShrinking: HeldAgainstShrinking,
  cayleyMap: CayleyMap,
  cayleyRun: CayleyRun,
} satisfies Record<string, (props: { library: Library }) => JSX.Element>;

export type PlaygroundName = keyof typeof PLAYGROUNDS;

/** The library runs on the page's own thread here, so that a figure follows a drag without delay. */
const library = signal<Library>();
let isRequested = false;

async function loadLibrary(): Promise<void> {
  try {
    const [loaded, module] = await Promise.all([BUILDS.full(), solverModule("full")]);
    await loaded.default({ module_or_path: module });
    library.value = loaded;
  } catch (error) {
    isRequested = false;
    errorMessage.value = `The lesson cannot be shown: ${errorText(error)}`;
  }
}

export function Playground({ name }: { name: PlaygroundName }): JSX.Element {
  useEffect(() => {
    if (!isRequested) loadLibrary();
    isRequested = true;
  }, []);
  const Shown = PLAYGROUNDS[name];
  return (
    <div class={`scene playground ${name}`}>
      {library.value ? <Shown library={library.value} /> : <p class="hint waiting">Loading the solver…</p>}
    </div>
  );
}
