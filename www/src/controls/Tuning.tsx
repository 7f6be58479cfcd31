import type { JSX } from "preact";
import type { Method } from "varsmooth";
import { sameProblem } from "../job/job";
import { METHODS } from "../job/settings";
import { requestedJob, shownRun } from "../state/signals";
import { useAnswer } from "../state/useAnswer";
import { isNetwork, wordsFor } from "../views/words";
import { changeK, enterSetting } from "./change";
import { Field, Select, TextField } from "./fields";
import { ParameterSlider } from "./ParameterSlider";

const METHOD_HINTS: Record<Method, string> = {
  sc: "No penalty: the eigenvectors as they are.",
  l1: "Pulls every entry of UUᵀ towards zero.",
  mcp: "Minimax concave: clears small entries of UUᵀ.",
  scad: "Like MCP, but equal to ℓ1 near zero.",
  relax: "The convex relaxation. Slow on many rows.",
};

function ClusterCount(): JSX.Element {
  const given = requestedJob.value.settings.k;
  const current =
    shownRun.value && sameProblem(shownRun.value.job, requestedJob.value) ? shownRun.value : undefined;
  const suggested = useAnswer(current?.solver, given === undefined || undefined, (engine) =>
    engine.problem.suggest(),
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
          <var>k</var> {shownRun.value ? wordsFor(shownRun.value.data).clusters : "clusters"}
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
            // A second press does not fix k, because a fixed k may get another graph and so other clusters.
            onClick={() => changeK({ k: undefined })}
          >
            auto
          </button>
          <TextField
            {...ties}
            integer
            text={String(given ?? current?.setup.k ?? "")}
            onEnter={(text) => enterSetting("k", text, changeK)}
          />
        </span>
      )}
    </Field>
  );
}

export function Tuning(): JSX.Element {
  const method = requestedJob.value.settings.method ?? "mcp";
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
          onChange={(text) => enterSetting("method", text)}
        />
      </section>
      <section class="parameters" aria-label="Tuning">
        <ParameterSlider name="lambda" method={method} />
        <ParameterSlider name="beta" method={method} />
        <ParameterSlider name="alpha" method={method} />
        {!(shownRun.value && isNetwork(shownRun.value.data)) && (
          <p class="hint aside">On most tables the graph matters more.</p>
        )}
      </section>
    </>
  );
}
