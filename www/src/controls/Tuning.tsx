import type { JSX } from "preact";
import type { Method } from "varsmooth";
import { short } from "../format";
import { sameProblem } from "../job/job";
import { METHODS, smooths, usesBeta } from "../job/settings";
import { job, run } from "../solver/state";
import { useAnswer } from "../solver/useAnswer";
import { change, enter, tune } from "./change";
import { Entry, Field, Select, Slider } from "./fields";

const METHOD_HINTS: Record<Method, string> = {
  sc: "No penalty: the eigenvectors as they are.",
  l1: "Pulls every entry of UUᵀ towards zero.",
  mcp: "Pulls small entries of UUᵀ to zero.",
  scad: "Like MCP, but starts out as ℓ1 does.",
  relax: "The convex rival. Slow on many rows.",
};

const KNOBS = {
  lambda: {
    symbol: "λ",
    title: "strength",
    hint: "How much sparsity counts against the graph.",
    range: { least: 1e-8, most: 1, log: true, notch: 0.05 },
    applies: (method: Method) => method !== "sc",
  },
  beta: {
    symbol: "β",
    title: "reach",
    hint: "Entries well above it are no longer pulled.",
    range: { least: 1e-5, most: 1, log: true, notch: 0.05 },
    applies: usesBeta,
  },
  alpha: {
    symbol: "α",
    title: "smoothing",
    hint: "The larger, the more slowly smoothing fades.",
    range: { least: 1.1, most: 6, notch: 0.1 },
    applies: smooths,
  },
};

function Knob({ name, method }: { name: keyof typeof KNOBS; method: Method }): JSX.Element {
  const { symbol, title, hint, range, applies } = KNOBS[name];
  const given = job.value.settings[name];
  const value = given ?? run.value?.setup[name];
  const disabled = !applies(method);
  return (
    <Slider
      {...range}
      label={
        <>
          <var>{symbol}</var> {title}
        </>
      }
      hint={disabled ? `${METHODS[method]} does not use ${symbol}.` : hint}
      disabled={disabled}
      value={value ?? range.least}
      onSlide={(slid) => tune({ [name]: slid })}
    >
      {name !== "alpha" && (
        <button
          type="button"
          class="chip"
          title="Chosen from the data, without labels"
          aria-label={`auto ${symbol}`}
          aria-pressed={given === undefined}
          disabled={disabled}
          onClick={() => change({ [name]: given === undefined ? value : undefined })}
        >
          auto
        </button>
      )}
      <Entry
        aria-label={`${symbol} value`}
        disabled={disabled}
        text={value === undefined || disabled ? "" : short(value)}
        onEnter={(text) => enter(name, text, tune)}
      />
    </Slider>
  );
}

function ClusterCount(): JSX.Element {
  const given = job.value.settings.k;
  const current = run.value && sameProblem(run.value.job, job.value) ? run.value : undefined;
  const suggested = useAnswer(current?.solver, given === undefined || undefined, (engine) =>
    engine.suggest(),
  );
  const others = suggested?.suggestions.slice(1).map(({ k }) => k);
  const hint = others?.length
    ? `Suggested by the data; next best: ${others.join(" and ")}.`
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
      </section>
    </>
  );
}
