import { effect } from "@preact/signals";
import { type ComponentChild, Fragment } from "preact";
import { shownDialog } from "../state/navigation";
import type { Outcome } from "../state/run";
import { latestOutcome } from "../state/signals";
import "./dialogs.css";

/**
 * Shows a dialog outside the component that opens it, in place of any other such dialog. A dialog about an `outcome`
 * closes when that is no longer the latest one, as after Back or a correction in another browser tab.
 */
export function showDialog(content: (close: () => void) => ComponentChild, outcome?: Outcome): void {
  const close = (): void => {
    if (shownDialog.peek() === dialog) shownDialog.value = undefined;
  };
  const dialog = <Fragment key={close}>{content(close)}</Fragment>;
  shownDialog.value = dialog;
  effect(function (): void {
    if (shownDialog.value === dialog && (!outcome || latestOutcome.value === outcome)) return;
    this.dispose();
    close();
  });
}
