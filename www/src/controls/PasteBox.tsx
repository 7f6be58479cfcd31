import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { openText } from "./change";
import { Dialog } from "./Dialog";
import { Field } from "./fields";

/** A dialog to paste into, for phones and for visitors who do not know that they can paste anywhere on the page. */
export function PasteBox({ onClose }: { onClose(): void }): JSX.Element {
  const text = useSignal("");
  const use = (): void => {
    openText("pasted.csv", text.value);
    onClose();
  };
  return (
    <Dialog title="Paste cells" onClose={onClose}>
      <Field
        label="Cells from a spreadsheet, or lines of a CSV file"
        hint="You can also paste anywhere on the page."
      >
        {(ties) => (
          <textarea
            {...ties}
            rows={10}
            autofocus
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
