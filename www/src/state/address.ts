// The page's address, which names the requested run and the open tab.

import { writeLink } from "../job/link";
import { readLessonView, writeLessonView } from "../tabs/lessons/names";
import { lesson, TABS, type Tab, tab } from "./navigation";
import { requestedJob } from "./signals";

export const currentView = (): string => (tab.value === "learn" ? writeLessonView(lesson.value) : tab.value);

export const currentLink = (): string =>
  location.href.split("#")[0] + writeLink(requestedJob.value, currentView());

export function openView(view: string): void {
  const place = readLessonView(view);
  if (place) [tab.value, lesson.value] = ["learn", place];
  else tab.value = Object.hasOwn(TABS, view) ? (view as Tab) : "run";
}
