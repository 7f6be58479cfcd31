import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { PASTED_NAME } from "../job/job";
import { refusedPaste } from "../state/signals";
import { openText } from "./change";
import { Dialog } from "./Dialog";
import { Field } from "./fields";

/** A dialog to paste into, for phones and for visitors who do not know that they can paste anywhere on the page. */
export function PasteBox({ onClose }: { onClose(): void }): JSX.Element {
  const text = useSignal("");
  const refused = refusedPaste.value;
  useLayoutEffect(() => {
    refused?.text.text().then((pasted) => (text.value ||= pasted));
  }, []);
  const use = (): void => {
    openText(PASTED_NAME, text.value);
    onClose();
  };
  return (
    <Dialog title="Paste cells" onClose={onClose}>
      <Field
        label="Cells from a spreadsheet, or lines of a CSV file"
        hint={
          refused
            ? `Your last paste could not be used: ${refused.reason}`
            : "You can also paste anywhere on the page."
        }
      >
        {(ties) => (
          <textarea
            {...ties}
            rows={10}
            autofocus
            value={text.value}
            onInput={(event) => (text.value = event.currentTarget.value)}
          />
        )}
      </Field>
      <div class="buttons">
        <button type="button" class="primary" disabled={!text.value} onClick={use}>
          Cluster these cells
        </button>
      </div>
    </Dialog>
  );
}
