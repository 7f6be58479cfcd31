import { effect } from "@preact/signals";
import { render } from "preact";
import { App } from "./App";
import { theme } from "./chart/theme";
import { open, openText } from "./controls/change";
import { listenForKeys } from "./controls/keys";
import { keptName } from "./keep/storedName";
import { fetched } from "./lazy";
import { keepAddress } from "./state/address";
import { drive } from "./state/session";
import { shown } from "./state/signals";

const PATIENCE_MS = 2000;

function acceptDrops(): void {
  const hasFile = (event: DragEvent): boolean => event.dataTransfer?.types.includes("Files") ?? false;
  addEventListener("dragover", (event) => {
    if (!hasFile(event)) return;
    event.preventDefault();
    document.body.classList.add("dropping");
  });
  addEventListener("dragleave", () => document.body.classList.remove("dropping"));
  addEventListener("drop", (event) => {
    document.body.classList.remove("dropping");
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    open(event.dataTransfer.files[0]);
  });
}

/** On Linux the middle button pastes whatever was last selected, which is seldom meant for a page. */
let middleClicked = false;

function onPaste({ target, clipboardData }: ClipboardEvent): void {
  if (middleClicked) return;
  if (target instanceof Element && target.closest("dialog, .entry, [type=text], [type=search]")) return;
  // Text first: a spreadsheet also puts a picture of the cells on the clipboard.
  const text = clipboardData?.getData("text/plain");
  if (text?.includes("\n") || (text && !clipboardData?.files.length)) openText("pasted.csv", text);
  else if (clipboardData?.files.length) open(clipboardData.files[0]);
}

/** Stores the whole site for use offline, but only once the first frame is on show. */
function prepareOffline(): void {
  effect(function (): void {
    if (!shown.value) return;
    this.dispose();
    // Without a service worker, as on plain http, the page still works online.
    navigator.serviceWorker?.register("./offline.js").catch(() => undefined);
  });
}

/** The kept table comes back, unless the address has a link. A database that hangs delays the sample only so long. */
async function begin(): Promise<void> {
  if (!location.hash && keptName.value !== undefined) {
    const restored = fetched(import("./keep/storage")).then((part) => part?.restore());
    await Promise.race([restored, new Promise((resolve) => setTimeout(resolve, PATIENCE_MS))]);
  }
  keepAddress();
  drive();
}

theme.peek();
begin();
render(<App />, document.body);
acceptDrops();
addEventListener("pointerdown", ({ button }) => (middleClicked = button === 1), true);
addEventListener("keydown", () => (middleClicked = false), true);
addEventListener("paste", onPaste);
listenForKeys();
if (import.meta.env.PROD) prepareOffline();
