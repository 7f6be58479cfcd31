// Keeps the page's address and its state in step.
import { effect } from "@preact/signals";
import { reason } from "../format";
import { readLink, writeLink } from "../job/link";
import { LESSON_NAMES } from "../tabs/lessons/names";
import { setTyped, tableKey, typedFor } from "./clusterNames";
import { lesson, TABS, type Tab, tab } from "./navigation";
import { request } from "./session";
import { job, message, run } from "./signals";

/** Browsers allow only so many changes of the address a second; a slider makes more. */
const SETTLE_MS = 200;
const LESSON = "learn-";

const currentView = (): string => (tab.value === "learn" ? LESSON + lesson.value.name : tab.value);

export const currentLink = (): string =>
  location.href.split("#")[0] + writeLink(run.value?.job ?? job.value, currentView());

function show(view: string): void {
  const scene = view.slice(LESSON.length);
  if (view.startsWith(LESSON) && LESSON_NAMES.some((name) => name === scene))
    [tab.value, lesson.value] = ["learn", { name: scene, step: 0 }];
  else tab.value = Object.hasOwn(TABS, view) ? (view as Tab) : "run";
}

/** What a reload would lose, and the address does not say: an own table's tab, or the names typed for a sample. */
function entryState(): unknown {
  const of = run.value;
  if (!of || of.job.source.kind === "own") return { view: currentView() };
  return { key: tableKey(of), typed: typedFor(of) };
}

function write(state: unknown, link: string): void {
  try {
    history.replaceState(state, "", link);
  } catch {
    // A browser limits the state's size.
    history.replaceState(null, "", link);
  }
}

function follow(): void {
  if (!location.hash) return;
  try {
    const { job: linked, view = "run" } = readLink(location.hash);
    request(linked, { origin: "The link" });
    show(view);
  } catch (error) {
    message.value = `The link cannot be used: ${reason(error)}`;
  }
}

export function keepAddress(): void {
  const { view, key, typed } = history.state ?? {};
  if (view) show(view);
  if (key) setTyped(key, typed);
  follow();
  addEventListener("hashchange", follow);
  effect(() => {
    const [state, link] = [entryState(), currentLink()];
    // A message may mean that the address now holds a damaged link, which is then put right.
    void message.value;
    const timer = setTimeout(() => write(state, link), SETTLE_MS);
    return () => clearTimeout(timer);
  });
}
