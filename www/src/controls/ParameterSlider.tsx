// The sliders of λ, β and α.
import type { JSX } from "preact";
import type { Method, Setup } from "varsmooth";
import { formatNumber } from "../format";
import { METHODS, usesBeta, usesSmoothing } from "../job/settings";
import { requestedJob, shownRun } from "../state/signals";
import { changeSettings, enterSetting, tuneParameter } from "./change";
import { Field, TextField } from "./fields";
import { Range } from "./Range";

/** A slider is logarithmic in the value's distance from `origin`. Its position counts decades from the centre. */
interface SliderSpec {
  symbol: string;
  title: string;
  hint: string;
  /** The labels of the two ends, which say what goes wrong there. */
  ends: [string, string];
  origin: number;
  centre(rule: Setup["rule"]): number;
  decades: number;
  useful(method: Method): [number, number];
  applies(method: Method): boolean;
}

const SLIDERS: Record<"lambda" | "beta" | "alpha", SliderSpec> = {
  lambda: {
    symbol: "λ",
    title: "strength",
    hint: "How much the penalty counts against the graph.",
    ends: ["no effect", "ignores the graph"],
    origin: 0,
    centre: (rule) => rule.lambda,
    decades: 3,
    // ℓ1 also shrinks the entries inside a cluster, so its useful values of λ are smaller.
    useful: (method) => (usesBeta(method) ? [-0.8, 0.4] : [-1.4, -0.2]),
    applies: (method) => method !== "sc",
  },
  beta: {
    symbol: "β",
    title: "threshold",
    hint: "Entries of UUᵀ above β are not pulled towards zero.",
    ends: ["no effect", "shrinks clusters"],
    origin: 0,
    centre: (rule) => rule.beta,
    decades: 2,
    useful: () => [-0.4, 0.4],
    applies: usesBeta,
  },
  alpha: {
    symbol: "α",
    title: "smoothing",
    hint: "The larger α is, the more slowly the smoothing decreases.",
    ends: ["short steps", "stays smoothed"],
    origin: 1,
    centre: () => 2,
    decades: 1.5,
    useful: () => [-0.3, 0.3],
    applies: usesSmoothing,
  },
};

export function ParameterSlider({
  name,
  method,
}: {
  name: keyof typeof SLIDERS;
  method: Method;
}): JSX.Element {
  const { symbol, title, hint, ends, origin, centre, decades, useful, applies } = SLIDERS[name];
  const given = requestedJob.value.settings[name];
  const value = given ?? shownRun.value?.setup[name];
  const disabled = !applies(method);
  const unit = (shownRun.value ? centre(shownRun.value.setup.rule) - origin : 0) || 1;
  const position = value === undefined ? 0 : Math.max(Math.log10((value - origin) / unit), -decades);
  const valueAt = (slid: number): number =>
    Number((origin + Number((unit * 10 ** slid).toPrecision(2))).toPrecision(6));
  const [from, to] = useful(method).map((end) => 0.5 + end / (2 * decades));
  return (
    <Field
      class="slider parameter"
      label={
        <span title={hint}>
          <var>{symbol}</var> {title}
        </span>
      }
      hint={
        disabled ? (
          `${METHODS[method]} does not use ${symbol}.`
        ) : (
          <span class="ends" style={{ "--middle": (from + to) / 2 }}>
            <span class="visually-hidden">{hint} From left to right:</span>
            <span>{ends[0]}</span> <span class="useful">useful</span> <span>{ends[1]}</span>
          </span>
        )
      }
      disabled={disabled}
    >
      {(ties) => (
        <>
          <span class="value">
            {name !== "alpha" && (
              <button
                type="button"
                class="chip"
                title="Chosen from the data, without labels"
                aria-label={`auto ${symbol}`}
                aria-pressed={given === undefined}
                disabled={disabled}
                onClick={() => changeSettings({ [name]: given === undefined ? value : undefined })}
              >
                auto
              </button>
            )}
            <TextField
              aria-label={`${symbol} value`}
              disabled={disabled}
              text={value === undefined || disabled ? "" : formatNumber(value, given === undefined ? 3 : 4)}
              onEnter={(text) => enterSetting(name, text, tuneParameter)}
            />
          </span>
          <Range
            {...ties}
            style={{ "--from": from, "--to": to }}
            min={-decades}
            max={decades}
            step={0.05}
            value={position || 0}
            aria-valuetext={formatNumber(value ?? 0, 4)}
            onSlide={(slid, continuesDrag) => tuneParameter({ [name]: valueAt(slid) }, continuesDrag)}
          />
        </>
      )}
    </Field>
  );
}
