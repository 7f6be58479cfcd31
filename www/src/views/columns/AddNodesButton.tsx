import type { JSX } from "preact";
import { openNodes } from "../../keep/open";

/** The input is made for each click, because a second file input in the page would need a label of its own. */
function pickFile(): void {
  const picker = Object.assign(document.createElement("input"), { type: "file" });
  picker.addEventListener("change", () => picker.files?.[0] && openNodes(picker.files[0]));
  picker.click();
}

export function AddNodesButton(props: { class?: string }): JSX.Element {
  return (
    <button
      {...props}
      type="button"
      title="A table with a column that names the nodes. Its other columns describe and name the communities. You can also drop it on the page."
      onClick={pickFile}
    >
      Add a table about the nodes…
    </button>
  );
}
