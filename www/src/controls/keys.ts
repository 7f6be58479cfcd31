// The keys that work anywhere but in a control that has a use for them itself.

import { enlarged, present, presenting, tab } from "../state/navigation";
import { turnPage } from "../tabs/deferred";
import { player } from "./PlaybackBar";

const ACTIONS: Record<string, () => void> = {
  " ": () => player.value.toggle(),
  arrowright: () => player.value.step(1),
  arrowleft: () => player.value.step(-1),
  r: () => player.value.replay(),
  p: () => present(!presenting.value),
  // These two are what a presenter's clicker sends.
  pagedown: () => turnPage(1),
  pageup: () => turnPage(-1),
  escape: () => {
    if (!enlarged.value) present(false);
    enlarged.value = undefined;
  },
};

const TYPING = "dialog, textarea, input:not([type=range], [type=checkbox], [type=radio])";

/** Whether the focus came by pointer. A control that was only clicked has no claim on the space bar. */
let clicked = false;

/** An element names the keys that it has a use for in `data-keys`; "shift" is any key with Shift. */
function isClaimed(key: string, { target, shiftKey }: KeyboardEvent): boolean {
  const claimed = (target as Element).closest<HTMLElement>("[data-keys]")?.dataset.keys?.split(" ") ?? [];
  const kind = key === " " ? "space" : key.replace(/^arrow.*/, "arrow");
  return claimed.includes(kind) || (shiftKey && claimed.includes("shift"));
}

function isTaken(key: string, event: KeyboardEvent): boolean {
  const target = event.target as Element;
  if (target.closest(TYPING) || isClaimed(key, event)) return true;
  if (key === "escape") return document.querySelector(":popover-open, .tooltip") !== null;
  if (key.startsWith("page")) return tab.value !== "learn" || target.matches(".pointer, input");
  // The scrubber's own arrows would stick on an iteration that the history has dropped.
  if (key.startsWith("arrow"))
    return target.matches("input, select, .scrolls") && !target.matches(".transport input");
  return (
    !clicked &&
    target.matches(key === " " ? "button, summary, select, .scrolls, input:not([type=range])" : "select")
  );
}

export function listenForKeys(): void {
  addEventListener("pointerdown", () => (clicked = true), true);
  const onKey = (event: KeyboardEvent): void => {
    const key = event.key.toLowerCase();
    if (key === "tab") clicked = false;
    const plain = !(event.ctrlKey || event.metaKey || event.altKey);
    if (!plain || !Object.hasOwn(ACTIONS, key) || isTaken(key, event)) return;
    event.preventDefault();
    ACTIONS[key]();
  };
  addEventListener("keydown", onKey, true);
}
