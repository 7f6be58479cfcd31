import type { JSX } from "preact";
import { count, formatNumber } from "../format";
import { SETTINGS } from "../job/settings";
import { requestedJob, shownRun, shownSnapshot } from "../state/signals";
import { isNetwork } from "../views/words";
import { changeSettings, enterSetting } from "./change";
import { Field, Select, Switch, TextField } from "./fields";

function ChoiceSetting(props: {
  name: "scale" | "space" | "graph" | "distance" | "step" | "start";
  label: string;
  hint: string;
}): JSX.Element {
  const { name } = props;
  return (
    <Select
      {...props}
      defaultLabel="Default"
      options={SETTINGS[name]}
      value={requestedJob.value.settings[name]}
      onChange={(text) => enterSetting(name, text)}
    />
  );
}

function IntegerSetting(props: {
  name: "neighbors" | "maxIterations" | "seed";
  label: string;
  hint: string;
}): JSX.Element {
  const text = String(requestedJob.value.settings[props.name] ?? "");
  return (
    <Field {...props} class="inline">
      {(ties) => (
        <TextField
          {...ties}
          integer
          placeholder="default"
          text={text}
          onEnter={(typed) => enterSetting(props.name, typed)}
        />
      )}
    </Field>
  );
}

function RegulariseSetting(): JSX.Element {
  const chosen = shownRun.value?.setup.regularise;
  return (
    <Field
      label="Regularisation τ"
      hint="Adds τ times the mean degree to each degree, so that dangling chains take no community. 0 is plain spectral clustering's Laplacian."
      class="inline"
    >
      {(ties) => (
        <TextField
          {...ties}
          placeholder={`auto: ${chosen}`}
          text={String(requestedJob.value.settings.regularise ?? "")}
          onEnter={(typed) => enterSetting("regularise", typed)}
        />
      )}
    </Field>
  );
}

function Memory(): JSX.Element {
  return (
    <span data-bytes={shownSnapshot.value?.memory}>
      {formatNumber((shownSnapshot.value?.memory ?? 0) / 1e6, 2)} MB
    </span>
  );
}

export function MoreSettings(): JSX.Element {
  const { preset, exact } = requestedJob.value.settings;
  const setup = shownRun.value?.setup;
  const showsNetwork = shownRun.value && isNetwork(shownRun.value.data);
  return (
    <details class="more">
      <summary>Graph and solver</summary>
      <section aria-label="Graph and solver">
        {showsNetwork ? (
          <RegulariseSetting />
        ) : (
          <>
            <ChoiceSetting
              name="scale"
              label="Scaling"
              hint="Stops columns with large values from dominating."
            />
            <ChoiceSetting
              name="space"
              label="Space"
              hint="The coordinates in which distances are measured."
            />
            <ChoiceSetting name="graph" label="Graph" hint="Which points count as neighbours." />
            <IntegerSetting
              name="neighbors"
              label="Neighbours"
              hint="More neighbours join clusters; fewer split them."
            />
            <ChoiceSetting name="distance" label="Distance" hint="Cosine compares directions, not sizes." />
          </>
        )}
        <ChoiceSetting
          name="start"
          label="Start"
          hint="The default is random if that is quick, and spectral otherwise."
        />
        <ChoiceSetting name="step" label="Steps" hint="Quasi-Newton, or plain gradient steps." />
        <IntegerSetting
          name="maxIterations"
          label="Iteration limit"
          hint="For both phases. By default the penalty phase gets 40 with λ on auto, and 500 otherwise."
        />
        <IntegerSetting name="seed" label="Seed" hint="The same seed gives the same result." />
        <Switch
          label="The paper's defaults"
          hint={
            showsNetwork
              ? "No regularisation, every piece of the network, and the paper's steps and stopping rule."
              : "No scaling, and the paper's graph, steps and stopping rule."
          }
          on={preset === "paper"}
          onChange={(on) => changeSettings({ preset: on ? "paper" : undefined })}
        />
        <Switch
          label="All pairs, exact neighbours"
          hint="No sampling in the penalty or the search. Slow on a large table."
          on={exact === true}
          onChange={(on) => changeSettings({ exact: on || undefined })}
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
