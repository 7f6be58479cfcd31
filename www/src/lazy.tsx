// Parts of the page that are fetched when they are first needed.
import { signal } from "@preact/signals";
import type { FunctionComponent } from "preact";
import { message } from "./state/signals";

/** Gives nothing, and says so, if the part cannot be had. A browser does not try a failed module again. */
export const fetched = <T,>(part: Promise<T>): Promise<T | undefined> =>
  part.catch(() => {
    message.value = "A part of the page could not be loaded; check the connection and reload the page.";
    return undefined;
  });

/** A component that shows nothing until its code has come. */
export function lazy<Props extends object>(
  load: () => Promise<FunctionComponent<Props>>,
): FunctionComponent<Props> {
  const loaded = signal<FunctionComponent<Props>>();
  let asked = false;
  return (props) => {
    if (!asked) fetched(load()).then((component) => (loaded.value = component));
    asked = true;
    const Loaded = loaded.value;
    return Loaded ? <Loaded {...props} /> : null;
  };
}
