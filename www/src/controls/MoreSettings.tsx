import type { JSX } from "preact";
import { count, short } from "../format";
import { SETTINGS } from "../job/settings";
import { job, run, shown } from "../state/signals";
import { change, enter } from "./change";
import { Entry, Field, Select, Switch } from "./fields";

function Choice(props: {
  name: "scale" | "space" | "graph" | "distance" | "step" | "start";
  label: string;
  hint: string;
}): JSX.Element {
  const { name } = props;
  return (
    <Select
      {...props}
      absent="Default"
      options={SETTINGS[name]}
      value={job.value.settings[name]}
      onChange={(text) => enter(name, text)}
    />
  );
}

function Whole(props: {
  name: "neighbors" | "maxIterations" | "seed";
  label: string;
  hint: string;
}): JSX.Element {
  const text = String(job.value.settings[props.name] ?? "");
  return (
    <Field {...props} class="inline">
      {(ties) => (
        <Entry
          {...ties}
          whole
          placeholder="default"
          text={text}
          onEnter={(typed) => enter(props.name, typed)}
        />
      )}
    </Field>
  );
}

function Memory(): JSX.Element {
  return <span data-bytes={shown.value?.memory}>{short((shown.value?.memory ?? 0) / 1e6, 2)} MB</span>;
}

export function MoreSettings(): JSX.Element {
  const { preset, exact } = job.value.settings;
  const setup = run.value?.setup;
  return (
    <details class="more">
      <summary>Graph and solver</summary>
      <section aria-label="Graph and solver">
        <Choice name="scale" label="Scaling" hint="Keeps columns in large units from ruling." />
        <Choice name="space" label="Space" hint="What is made of the scaled columns." />
        <Choice name="graph" label="Graph" hint="Which points count as neighbours." />
        <Whole name="neighbors" label="Neighbours" hint="More join clusters; fewer split them." />
        <Choice name="distance" label="Distance" hint="Cosine compares directions, not sizes." />
        <Choice name="start" label="Start" hint="By default random where that is quick, else spectral." />
        <Choice name="step" label="Steps" hint="Quasi-Newton, or plain gradient steps." />
        <Whole
          name="maxIterations"
          label="Most iterations"
          hint="In all. By default the penalty gets up to 40 with λ on auto, else 500."
        />
        <Whole name="seed" label="Seed" hint="The same seed gives the same result." />
        <Switch
          label="The paper's defaults"
          hint="No scaling, its graph, its steps and its stop rule."
          on={preset === "paper"}
          onChange={(on) => change({ preset: on ? "paper" : undefined })}
        />
        <Switch
          label="All pairs, exact neighbours"
          hint="No sampling in the penalty or the search. Slow on a large table."
          on={exact === true}
          onChange={(on) => change({ exact: on || undefined })}
        />
        {setup && (
          <p class="hint">
            In use: the {setup.graph.kind ?? "given"} graph, with {count(setup.graph.edges, "edge")} in{" "}
            {count(setup.graph.components, "component")}; {setup.step} steps from a {setup.start} start;{" "}
            <Memory /> of memory.
          </p>
        )}
      </section>
    </details>
  );
}
