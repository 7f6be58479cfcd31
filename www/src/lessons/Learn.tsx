import { signal } from "@preact/signals";
import type { JSX } from "preact";
import type { Job } from "../job/job";
import { writeLink } from "../job/link";
import { request } from "../solver/session";
import { job, type Snapshot } from "../solver/state";
import { LESSONS } from "./lessons";

export const lesson = signal("rings");

/** The visitor's work before the lessons, which replace the data. */
const setAside = signal<Job>();

export function openLesson(name: string): void {
  if (job.value.source.kind === "own") setAside.value = job.value;
  lesson.value = name;
  request({ ...Object.values(LESSONS[name].runs)[0] });
}

/** A button for the way back, for as long as a lesson has displaced the visitor's own data. */
export function WayBack({ onBack }: { onBack(): void }): JSX.Element | null {
  const own = setAside.value;
  if (!own || job.value.source.kind === "own") return null;
  const back = (): void => {
    request(own);
    onBack();
  };
  return (
    <button type="button" class="chip way-back" onClick={back}>
      Back to {own.source.name}
    </button>
  );
}

export function Learn({ snapshot }: { snapshot: Snapshot }): JSX.Element {
  const { title, text, runs, figures } = LESSONS[lesson.value];
  const isOpen = (preset: Job): boolean => writeLink(preset, "") === writeLink(job.value, "");
  return (
    <>
      <div class="card lesson">
        <ol aria-label="Lessons">
          {Object.entries(LESSONS).map(([name, one], index) => (
            <li key={name}>
              <button
                type="button"
                class="quiet"
                aria-current={name === lesson.value}
                onClick={() => openLesson(name)}
              >
                <span class="ordinal">{index + 1}</span> {one.title}
              </button>
            </li>
          ))}
        </ol>
        <article>
          <h2>{title}</h2>
          <p>{text}</p>
          <div class="buttons">
            {Object.entries(runs).map(([label, preset]) => (
              <button
                key={label}
                type="button"
                aria-pressed={isOpen(preset)}
                onClick={() => request({ ...preset })}
              >
                {label}
              </button>
            ))}
          </div>
        </article>
      </div>
      <div class="row" key={lesson.value}>
        {figures(snapshot)}
      </div>
    </>
  );
}
