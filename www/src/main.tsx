import { effect } from "@preact/signals";
import { render, type VNode } from "preact";
import { App } from "./App";
import { applyColourScheme, theme } from "./chart/theme";
import { open, openText } from "./controls/change";
import { listenForKeys } from "./controls/keys";
import { PASTED_NAME } from "./job/job";
import { followOtherTabs } from "./keep/otherTabs";
import { loadOrReport } from "./lazy";
import { followHistory } from "./state/history";
import { recordLastJobs } from "./state/lastJobs";
import { shownDialog } from "./state/navigation";
import { ownJobs } from "./state/recentTables";
import { mainPlayer, runSessionLoop } from "./state/session";
import { shownRun, shownSnapshot } from "./state/signals";
import { checkStabilityInBackground } from "./state/stability";
import { prepareForFile, solverModule } from "./worker/connection";

const ShownDialog = (): VNode | undefined => shownDialog.value;

function acceptDrops(): void {
  const hasFile = (event: DragEvent): boolean => event.dataTransfer?.types.includes("Files") ?? false;
  addEventListener("dragenter", (event) => hasFile(event) && prepareForFile());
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
    open(...event.dataTransfer.files);
  });
}

/** On Linux the middle button pastes whatever was last selected, which is seldom meant for a page. */
let middleClicked = false;

function onPaste({ target, clipboardData }: ClipboardEvent): void {
  if (middleClicked) return;
  if (target instanceof Element && target.closest("dialog, .entry, [type=text], [type=search]")) return;
  // Text is preferred, because a spreadsheet also puts an image of the cells on the clipboard.
  const text = clipboardData?.getData("text/plain");
  if (text?.includes("\n") || (text && !clipboardData?.files.length)) openText(PASTED_NAME, text);
  else if (clipboardData?.files.length) open(...clipboardData.files);
}

/** Caches the site for offline use. This waits for the first frame, so that it does not compete for the network. */
function registerServiceWorker(): void {
  effect(function (): void {
    if (!shownSnapshot.value) return;
    this.dispose();
    // Without a service worker, as on plain http, the page still works online.
    navigator.serviceWorker?.register("./offline.js").catch(() => undefined);
  });
}

/** The code that stores a table is loaded once the visitor has a table of their own. */
function storeOwnTables(): void {
  effect(function (): void {
    if (!ownJobs.value.length) return;
    this.dispose();
    loadOrReport(import("./keep/storage")).then((part) => part?.storeShownRuns());
  });
}

/** How long after a run has been played the page gets ready for a file. */
const PRELOAD_DELAY_MS = 1000;

/** Gets the full solver ready for the visitor's first file, unless the browser asks to save data. */
function preloadWhenIdle(): void {
  if ((navigator as { connection?: { saveData?: boolean } }).connection?.saveData) return;
  const stop = effect(() => {
    if (!shownRun.value || mainPlayer.playing.value) return undefined;
    const timer = setTimeout(() => {
      stop();
      // Browsers do not retry a failed script, so the scripts wait until the solver shows that the site can be reached.
      solverModule("full")
        .then(async (module) => (await import("./keep/preload")).rehearseInWorker(module))
        .catch(() => undefined);
    }, PRELOAD_DELAY_MS);
    return () => clearTimeout(timer);
  });
}

async function begin(): Promise<void> {
  followOtherTabs();
  await followHistory();
  recordLastJobs();
  storeOwnTables();
  checkStabilityInBackground();
  preloadWhenIdle();
  runSessionLoop();
}

theme.peek();
begin();
render(
  <>
    <App />
    <ShownDialog />
  </>,
  document.body,
);
effect(applyColourScheme);
acceptDrops();
addEventListener("pointerdown", ({ button }) => (middleClicked = button === 1), true);
addEventListener("keydown", () => (middleClicked = false), true);
addEventListener("paste", onPaste);
listenForKeys();
if (import.meta.env.PROD) registerServiceWorker();
