// A bar chart of the score of each k. A click on a bar runs that k.

import { signal, useSignal } from "@preact/signals";
import { extent } from "d3-array";
import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import type { Evidence } from "varsmooth";
import { SaveMenu } from "../../chart/save/SaveMenu";
import { changeK } from "../../controls/change";
import { formatScore } from "../../format";
import { type Job, sameProblem } from "../../job/job";
import { fetchEvidence } from "../../state/frames";
import type { Run } from "../../state/run";
import { withProgress } from "../../state/session";
import { requestedJob } from "../../state/signals";
import { withOpenK } from "../../state/suggestedK";
import { wordsFor } from "../../views/words";
import { kScoresFigure } from "./savedFigures";

/** Up to this size the scores take about a second, so they are computed automatically even when k was set. */
const MAX_AUTO_CELLS = 200_000;
const MAX_AUTO_ROWS = 3000;
const DEFAULT_LAST_K = 12;

/** The scores are kept while only k changes, so that the chart does not change under the pointer. */
const cachedScores = signal<{ job: Job; evidence: Evidence }>();

function computeScores(run: Run): void {
  withProgress(run.solver, () => fetchEvidence(run)).then(
    (evidence) => (cachedScores.value = { job: withOpenK(run.job), evidence }),
    () => undefined,
  );
}

function Bars({ evidence, k, last }: { evidence: Evidence; k: number; last: number }): JSX.Element {
  const list = useRef<HTMLDivElement>(null);
  const [minimum = 0, maximum = 1] = extent(evidence.kScores, (one) => one.score);
  const floor = Math.min(minimum, 0);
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
          const words = `k = ${one.k} scores ${formatScore(one.score)}${isBest ? ", suggested" : ""}`;
          return (
            <button
              key={one.k}
              type="button"
              class={isBest ? "quiet best" : "quiet"}
              aria-label={words}
              title={words}
              aria-pressed={one.k === k}
              onClick={() => changeK({ k: one.k })}
            >
              <span class="bar" style={{ "--height": (one.score - floor) / (maximum - floor || 1) }} />
              {one.k}
            </button>
          );
        })}
    </div>
  );
}

export function KScores({ run, hasResult }: { run: Run; hasResult: boolean }): JSX.Element {
  const all = useSignal(false);
  const { rows, structure } = run.setup;
  const fits = cachedScores.value && sameProblem(cachedScores.value.job, withOpenK(run.job));
  const evidence = fits ? cachedScores.value?.evidence : undefined;
  const isCheap = rows <= MAX_AUTO_ROWS && rows * run.data.features.length <= MAX_AUTO_CELLS;
  const isAutomatic = isCheap || run.job.settings.k === undefined;

  useEffect(() => {
    if (!evidence && isAutomatic && hasResult) computeScores(run);
  }, [run.solver, hasResult]);

  const k = requestedJob.value.settings.k ?? run.setup.k;
  const best = evidence?.suggestions[0]?.k;
  const defaultLast = Math.max(
    DEFAULT_LAST_K,
    run.setup.k + 2,
    ...(evidence?.suggestions.map((one) => one.k + 2) ?? []),
  );
  const { clusters, row } = wordsFor(run.data);
  const title = `Number of ${clusters}`;
  const last = evidence?.kScores.at(-1)?.k ?? 0;
  const listed = evidence?.kScores.filter((one) => all.value || one.k <= defaultLast) ?? [];
  return (
    <section class="card k-scores" aria-label={title}>
      <div class="heading">
        <h2>
          {title}{" "}
          {best && (
            <span class="hint">{structure === "none" ? "No k stands out" : `k = ${best} is suggested`}</span>
          )}
        </h2>
        {last > defaultLast && (
          <button type="button" class="link" onClick={() => (all.value = !all.value)}>
            {all.value ? "Fewer" : `Up to ${last}`}
          </button>
        )}
        {evidence && last > 0 && (
          <SaveMenu
            title={title}
            subjects={[{ run, isDataOnly: true }]}
            figure={() => kScoresFigure(listed, run.setup.k, structure === "none" ? undefined : best)}
          />
        )}
      </div>
      {evidence?.kScores.length ? (
        <Bars evidence={evidence} k={k} last={all.value ? last : defaultLast} />
      ) : (
        <div class="waiting hint">
          {evidence && `There are too few ${row}s to compare values of k.`}
          {!evidence && !isAutomatic && (
            <button type="button" onClick={() => computeScores(run)}>
              Score each k
            </button>
          )}
        </div>
      )}
    </section>
  );
}
