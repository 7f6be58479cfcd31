import type { JSX } from "preact";
import type { Method } from "varsmooth";
import { sameProblem } from "../job/job";
import { METHODS } from "../job/settings";
import { job, run } from "../state/signals";
import { useAnswer } from "../state/useAnswer";
import { change, enter } from "./change";
import { Entry, Field, Select } from "./fields";
import { Knob } from "./ParameterSlider";

const METHOD_HINTS: Record<Method, string> = {
  sc: "No penalty: the eigenvectors as they are.",
  l1: "Pulls every entry of UUᵀ towards zero.",
  mcp: "Pulls small entries of UUᵀ to zero.",
  scad: "Like MCP, but starts out as ℓ1 does.",
  relax: "The convex rival. Slow on many rows.",
};

function ClusterCount(): JSX.Element {
  const given = job.value.settings.k;
  const current = run.value && sameProblem(run.value.job, job.value) ? run.value : undefined;
  const suggested = useAnswer(current?.solver, given === undefined || undefined, (engine) =>
    engine.suggest(),
  );
  const others = suggested?.suggestions.slice(1).map(({ k }) => k);
  const lead = current?.setup.structure === "none" ? "No k stands out" : "Suggested by the data";
  const hint = others?.length
    ? `${lead}; next best: ${others.join(" and ")}.`
    : "How many groups to look for.";
  return (
    <Field
      class="inline"
      label={
        <>
          <var>k</var> clusters
        </>
      }
      hint={hint}
    >
      {(ties) => (
        <span class="value">
          <button
            type="button"
            class="chip"
            title="Suggested from the data, without labels"
            aria-label="auto k"
            aria-pressed={given === undefined}
            onClick={() => change({ k: given === undefined ? current?.setup.k : undefined })}
          >
            auto
          </button>
          <Entry
            {...ties}
            whole
            text={String(given ?? current?.setup.k ?? "")}
            onEnter={(text) => enter("k", text)}
          />
        </span>
      )}
    </Field>
  );
}

export function Tuning(): JSX.Element {
  const method = job.value.settings.method ?? "mcp";
  return (
    <>
      <section class="model" aria-label="Model">
        <ClusterCount />
        <Select
          class="inline"
          label="Penalty"
          hint={METHOD_HINTS[method]}
          value={method}
          options={METHODS}
          onChange={(text) => enter("method", text)}
        />
      </section>
      <section class="knobs" aria-label="Tuning">
        <Knob name="lambda" method={method} />
        <Knob name="beta" method={method} />
        <Knob name="alpha" method={method} />
        <p class="hint aside">On most tables the graph matters more than these three.</p>
      </section>
    </>
  );
}
