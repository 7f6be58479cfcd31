import type { JSX } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { ShownSnapshot } from "../../chart/save/subject";
import { lesson, tab } from "../../state/navigation";
import { requestJob } from "../../state/session";
import type { View } from "../../views/view";
import { FIGURES } from "./figures";
import type { SceneStep, Side } from "./lesson";
import { LESSONS } from "./lessons";
import { Playground } from "./playgrounds/Playground";
import { playScene } from "./playScene";
import { Race } from "./Race";
import { scene } from "./scene";

/** Every step of every lesson, in the order in which Next goes through them. */
const ALL_STEPS = Object.entries(LESSONS).flatMap(([name, { steps }]) =>
  steps.map((_, step) => ({ name, step })),
);

/** The open step's place in `ALL_STEPS`. A link to a step beyond a lesson's end opens the lesson's last step. */
const position = (): number =>
  ALL_STEPS.findLastIndex(({ name, step }) => name === lesson.value.name && step <= lesson.value.step);

export function stepLesson(by: 1 | -1): void {
  lesson.value = ALL_STEPS[position() + by] ?? lesson.value;
}

export function LessonList(): JSX.Element {
  return (
    <ol class="lessons" aria-label="Lessons">
      {Object.entries(LESSONS).map(([name, { title }], index) => (
        <li key={name}>
          <button
            type="button"
            class="quiet"
            aria-current={name === lesson.value.name}
            onClick={() => (lesson.value = { name, step: 0 })}
          >
            <span class="ordinal">{index + 1}</span> {title}
          </button>
        </li>
      ))}
    </ol>
  );
}

function SideFigures({ title, job, figures }: Side): JSX.Element {
  const snapshot = scene.value.find(({ run }) => run.job === job);
  const open = (): void => {
    requestJob(job, { fromLesson: true });
    tab.value = "run";
  };
  return (
    <section class="side" aria-label={title}>
      <div class="heading">
        <h3>{title}</h3>
        <button type="button" class="quiet" aria-label={`Try it yourself: ${title}`} onClick={open}>
          Try it
        </button>
      </div>
      <div class="figures">
        {snapshot ? (
          figures.map((name) => {
            const Figure: View = FIGURES[name];
            return (
              <ShownSnapshot key={name} value={snapshot}>
                <Figure snapshot={snapshot} />
              </ShownSnapshot>
            );
          })
        ) : (
          <div class="card" />
        )}
      </div>
    </section>
  );
}

function Scene({ sides, isRace = false }: SceneStep): JSX.Element {
  const jobs = [...new Set(sides.map(({ job }) => job))];
  useLayoutEffect(() => playScene(jobs, isRace), []);
  return (
    <>
      {isRace && <Race sides={sides} />}
      <div class={`row scene ${sides.length > 1 ? "compared" : ""}`}>
        {sides.map((side) => (
          <SideFigures key={side.title} {...side} />
        ))}
      </div>
    </>
  );
}

export function LessonsTab(): JSX.Element {
  const { name, step } = ALL_STEPS[position()];
  const { title, steps } = LESSONS[name];
  const shown = steps[step];
  return (
    <>
      <article class="card lesson">
        <h2>
          {title}{" "}
          <span class="hint" hidden={steps.length === 1}>
            step {step + 1} of {steps.length}
          </span>
        </h2>
        <div class="buttons">
          <button type="button" disabled={position() === 0} onClick={() => stepLesson(-1)}>
            Back
          </button>
          <button
            type="button"
            class="primary"
            disabled={position() === ALL_STEPS.length - 1}
            onClick={() => stepLesson(1)}
          >
            Next
          </button>
        </div>
        <p aria-live="polite">{shown.text}</p>
      </article>
      {"playground" in shown ? (
        <Playground key={position()} name={shown.playground} />
      ) : (
        <Scene key={position()} {...shown} />
      )}
    </>
  );
}
