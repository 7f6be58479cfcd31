// On a narrow screen the controls lie below the figures, so a choice made there would change nothing that is in view.
import { computed, effect } from "@preact/signals";
import { tableId } from "../job/identity";
import { lesson, tab } from "../state/navigation";
import { shownRun } from "../state/signals";

const isOneColumn = matchMedia("(width < 1000px)");

/** A shape counts by its name alone, so that the page holds still under its sliders. */
const shownData = computed(() => {
  const { job, preview } = shownRun.value ?? {};
  return (
    job && [job.source.kind === "own" ? tableId(job.source) : job.source.name, preview?.dialect.sheet].join()
  );
});

/**
 * Scrolls to the top whenever the visitor chooses other data, another tab or another step of a lesson, until the
 * function that it returns is called.
 */
export function keepResultInView(): () => void {
  let before: string | undefined;
  return effect(() => {
    const now = shownData.value && [shownData.value, tab.value, lesson.value.name, lesson.value.step].join();
    if (before && now !== before && isOneColumn.matches) scrollTo(0, 0);
    before = now;
  });
}
