// The score of each k, as bars on which a click runs that k.
import { signal, useSignal } from "@preact/signals";
import { extent } from "d3-array";
import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import type { Evidence } from "varsmooth";
import { change } from "../../controls/change";
import { score } from "../../format";
import { type Job, sameProblem, withSettings } from "../../job/job";
import { waitFor } from "../../state/session";
import { job, outcome, type Run } from "../../state/signals";

/** Up to here the scores take a second or so, and are worked out unasked even where k was set. */
const FEW_CELLS = 200_000;
const FEW_ROWS = 3000;
const USUAL_LAST = 12;

/** Kept while only k changes, so that the chart stays as it is under the pointer. */
const known = signal<{ job: Job; evidence: Evidence }>();

const withoutK = (of: Job): Job => withSettings(of, { k: undefined });

function weigh({ solver, job: of }: Run): void {
  waitFor(solver, () => solver.call((engine) => engine.suggest())).then(
    (evidence) => (known.value = { job: withoutK(of), evidence }),
    () => undefined,
  );
}

function Bars({ evidence, k, last }: { evidence: Evidence; k: number; last: number }): JSX.Element {
  const list = useRef<HTMLDivElement>(null);
  const [least = 0, most = 1] = extent(evidence.kScores, (one) => one.score);
  const floor = Math.min(least, 0);
  useLayoutEffect(() => {
    const [all, current] = [list.current, list.current?.querySelector<HTMLElement>("[aria-pressed=true]")];
    if (all && current) all.scrollLeft = current.offsetLeft - all.clientWidth / 2;
  }, [last]);
  return (
    <div ref={list} class="bars">
      {evidence.kScores
        .filter((one) => one.k <= last)
        .map((one) => {
          const isBest = one.k === evidence.suggestions[0]?.k;
          const words = `k = ${one.k} scores ${score(one.score)}${isBest ? ", suggested" : ""}`;
          return (
            <button
              key={one.k}
              type="button"
              class={isBest ? "quiet best" : "quiet"}
              aria-label={words}
              title={words}
              aria-pressed={one.k === k}
              onClick={() => one.k !== k && change({ k: one.k })}
            >
              <span class="bar" style={{ "--height": (one.score - floor) / (most - floor || 1) }} />
              {one.k}
            </button>
          );
        })}
    </div>
  );
}

export function HowMany({ run }: { run: Run }): JSX.Element {
  const all = useSignal(false);
  const { rows, structure } = run.setup;
  const fits = known.value && sameProblem(known.value.job, withoutK(run.job));
  const evidence = fits ? known.value?.evidence : undefined;
  const isCheap = rows <= FEW_ROWS && rows * run.data.features.length <= FEW_CELLS;
  const unasked = isCheap || run.job.settings.k === undefined;
  const finished = outcome.value?.run.solver === run.solver;
  useEffect(() => {
    if (!evidence && unasked && finished) weigh(run);
  }, [run.solver, finished]);

  const k = job.value.settings.k ?? run.setup.k;
  const best = evidence?.suggestions[0]?.k;
  const usual = Math.max(
    USUAL_LAST,
    run.setup.k + 2,
    ...(evidence?.suggestions.map((one) => one.k + 2) ?? []),
  );
  const last = evidence?.kScores.at(-1)?.k ?? 0;
  return (
    <section class="card how-many" aria-label="How many clusters">
      <div class="heading">
        <h2>
          How many{" "}
          {best && (
            <span class="hint">{structure === "none" ? "No k stands out" : `k = ${best} is suggested`}</span>
          )}
        </h2>
        {last > usual && (
          <button type="button" class="link" onClick={() => (all.value = !all.value)}>
            {all.value ? "Fewer" : `Up to ${last}`}
          </button>
        )}
      </div>
      {evidence?.kScores.length ? (
        <Bars evidence={evidence} k={k} last={all.value ? last : usual} />
      ) : (
        <div class="waiting hint">
          {evidence && "There are too few rows to compare values of k."}
          {!evidence && !unasked && (
            <button type="button" onClick={() => weigh(run)}>
              Score each k
            </button>
          )}
        </div>
      )}
    </section>
  );
}
