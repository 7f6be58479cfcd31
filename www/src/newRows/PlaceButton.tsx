import type { JSX } from "preact";
import { loadOrReport } from "../lazy";

/** `onOpen` is called on a click, before the dialog opens. */
export function PlaceButton({ onOpen, ...rest }: { class?: string; onOpen?(): void }): JSX.Element {
  const open = (): void => {
    onOpen?.();
    loadOrReport(import("./PlaceDialog")).then((part) => part?.placeInShownRun());
  };
  return (
    <button type="button" {...rest} title="Put the rows of another file into these clusters" onClick={open}>
      Place new rows…
    </button>
  );
}
