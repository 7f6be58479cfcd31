// Keyboard shortcuts. They work everywhere, except in a control that handles the same key itself.

import { enlargedFigure, presenting, setPresenting, tab } from "../state/navigation";
import { stepLesson } from "../tabs/deferred";
import { activePlayer } from "./PlaybackBar";

const ACTIONS: Record<string, () => void> = {
  " ": () => activePlayer.value.toggle(),
  arrowright: () => activePlayer.value.step(1),
  arrowleft: () => activePlayer.value.step(-1),
  r: () => activePlayer.value.replay(),
  p: () => setPresenting(!presenting.value),
  // A presentation remote sends Page Down and Page Up.
  pagedown: () => stepLesson(1),
  pageup: () => stepLesson(-1),
  escape: () => {
    if (!enlargedFigure.value) setPresenting(false);
    enlargedFigure.value = undefined;
  },
};

const TEXT_ENTRY = "dialog, textarea, input:not([type=range], [type=checkbox], [type=radio])";

/** Whether the focused element got its focus from a pointer. If so, the space bar still controls playback. */
let focusedByPointer = false;

/** An element lists the keys that it handles in `data-keys`, where "shift" means any key with Shift. */
function isClaimed(key: string, { target, shiftKey }: KeyboardEvent): boolean {
  const claimed = (target as Element).closest<HTMLElement>("[data-keys]")?.dataset.keys?.split(" ") ?? [];
  const kind = key === " " ? "space" : key.replace(/^arrow.*/, "arrow");
  return claimed.includes(kind) || (shiftKey && claimed.includes("shift"));
}

function isHandledByTarget(key: string, event: KeyboardEvent): boolean {
  const target = event.target as Element;
  if (target.closest(TEXT_ENTRY) || isClaimed(key, event)) return true;
  if (key === "escape") return document.querySelector(":popover-open, .tooltip") !== null;
  // A remote must turn the lesson, whatever was last clicked.
  if (key.startsWith("page")) return tab.value !== "learn";
  // The iteration slider does not get its arrow keys, because they would stick at an iteration that is no longer kept.
  if (key.startsWith("arrow"))
    return target.matches("input, select, .scrolls") && !target.matches(".playback input");
  return (
    !focusedByPointer &&
    target.matches(key === " " ? "button, summary, select, .scrolls, input:not([type=range])" : "select")
  );
}

/** The Keyboard Lock API, which only some browsers have. */
type Lockable = Navigator & { keyboard?: { lock?(keys: string[]): Promise<void> } };

/** The browser has its own ways to leave full screen, and each of them ends the presentation. */
function followFullScreen(): void {
  if (document.fullscreenElement && presenting.value) {
    // Without the lock the browser takes Esc, and an Esc that is meant for a figure ends the presentation too.
    (navigator as Lockable).keyboard?.lock?.(["Escape"]).catch(() => undefined);
    return;
  }
  enlargedFigure.value = undefined;
  setPresenting(false);
}

export function listenForKeys(): void {
  addEventListener("pointerdown", () => (focusedByPointer = true), true);
  const onKey = (event: KeyboardEvent): void => {
    const key = event.key.toLowerCase();
    if (key === "tab") focusedByPointer = false;
    const isUnmodified = !(event.ctrlKey || event.metaKey || event.altKey);
    if (!isUnmodified || !Object.hasOwn(ACTIONS, key) || isHandledByTarget(key, event)) return;
    event.preventDefault();
    ACTIONS[key]();
  };
  addEventListener("keydown", onKey, true);
  document.addEventListener("fullscreenchange", followFullScreen);
}
