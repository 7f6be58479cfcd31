// Where the visitor is in the page.
import { effect, signal } from "@preact/signals";

export const TABS = {
  run: "Run",
  method: "Method",
  compare: "Compare",
  clusters: "Clusters",
  explore: "Explore",
  table: "Table",
  learn: "Lessons",
};
export type Tab = keyof typeof TABS;
export const tab = signal<Tab>("run");

export const lesson = signal({ name: "rings", step: 0 });

/** Large type for a room, with the data's controls out of the way. */
export const presenting = signal(false);

/** The figure that fills the screen. */
export const enlarged = signal<string>();

effect(() => {
  document.documentElement.classList.toggle("presenting", presenting.value);
});

export function present(on: boolean): void {
  presenting.value = on;
  // Where the browser withholds the whole screen, the window will do.
  if (on) document.documentElement.requestFullscreen?.().catch(() => undefined);
  else if (document.fullscreenElement) document.exitFullscreen();
}
