// Keeps the page's URL and its history state in step with the shown run.

import { effect } from "@preact/signals";
import { errorText } from "../format";
import { readLink, writeLink } from "../job/link";
import { readLessonView, writeLessonView } from "../tabs/lessons/names";
import { tableKey, typedNamesOf } from "./clusterNames";
import { lesson, TABS, type Tab, tab } from "./navigation";
import { requestJob } from "./session";
import { errorMessage, requestedJob, shownRun } from "./signals";

/** Browsers limit how often the URL may change in a second, and a slider would exceed that limit. */
const DEBOUNCE_MS = 200;

const currentView = (): string => (tab.value === "learn" ? writeLessonView(lesson.value) : tab.value);

export const currentLink = (): string =>
  location.href.split("#")[0] + writeLink(shownRun.value?.job ?? requestedJob.value, currentView());

function openView(view: string): void {
  const place = readLessonView(view);
  if (place) [tab.value, lesson.value] = ["learn", place];
  else tab.value = Object.hasOwn(TABS, view) ? (view as Tab) : "run";
}

/** State that must survive a reload but is not in the URL: the tab for an own table, or a sample's typed names. */
function historyState(): unknown {
  const run = shownRun.value;
  if (!run || run.job.source.kind === "own") return { view: currentView() };
  return { key: tableKey(run), typed: run.typedNames.value };
}

function replaceHistory(state: unknown, link: string): void {
  try {
    history.replaceState(state, "", link);
  } catch {
    // Browsers limit the size of the state.
    history.replaceState(null, "", link);
  }
}

function openLink(): void {
  if (!location.hash) return;
  try {
    const { job: linked, view = "run" } = readLink(location.hash);
    requestJob(linked, { origin: "The link" });
    openView(view);
  } catch (error) {
    errorMessage.value = `The link cannot be used: ${errorText(error)}`;
  }
}

export function syncAddress(): void {
  const { view, key, typed } = history.state ?? {};
  if (view) openView(view);
  if (key) typedNamesOf(key).value = typed;
  openLink();
  addEventListener("hashchange", openLink);
  effect(() => {
    const [state, link] = [historyState(), currentLink()];
    // An error may mean that the URL holds a broken link, so the URL is written again after every error.
    void errorMessage.value;
    const timer = setTimeout(() => replaceHistory(state, link), DEBOUNCE_MS);
    return () => clearTimeout(timer);
  });
}
