// Parts of the page that are fetched when they are first needed.
import { signal } from "@preact/signals";
import type { FunctionComponent } from "preact";
import { errorMessage } from "./state/signals";

/** Resolves to undefined and shows an error if a module cannot be loaded. Browsers do not retry a failed module. */
export const loadOrReport = <T,>(part: Promise<T>): Promise<T | undefined> =>
  part.catch(() => {
    errorMessage.value = "A part of the page could not be loaded; check the connection and reload the page.";
    return undefined;
  });

/** A component that renders nothing until its code has been loaded. */
export function lazy<Props extends object>(
  load: () => Promise<FunctionComponent<Props>>,
): FunctionComponent<Props> {
  const loaded = signal<FunctionComponent<Props>>();
  let isRequested = false;
  return (props) => {
    if (!isRequested) loadOrReport(load()).then((component) => (loaded.value = component));
    isRequested = true;
    const Loaded = loaded.value;
    return Loaded ? <Loaded {...props} /> : null;
  };
}
