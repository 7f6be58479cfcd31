// The open tab, the open lesson and the presentation mode.

import { effect, signal } from "@preact/signals";
import type { VNode } from "preact";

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

/** Presentation mode has large text and hides the controls for the data. */
export const presenting = signal(false);

/** A dialog that can be opened from several places, and so belongs to none of them. */
export const shownDialog = signal<VNode>();

/** The id of the figure or card that fills the screen. */
export const enlargedFigure = signal<string>();

effect(() => {
  document.documentElement.classList.toggle("presenting", presenting.value);
});

export function setPresenting(on: boolean): void {
  presenting.value = on;
  // If the browser denies full screen, presentation mode fills the window.
  if (on) document.documentElement.requestFullscreen?.().catch(() => undefined);
  else if (document.fullscreenElement) document.exitFullscreen();
}
