// The sliders of λ, β and α.
import type { JSX } from "preact";
import type { Method, Setup } from "varsmooth";
import { short } from "../format";
import { METHODS, smooths, usesBeta } from "../job/settings";
import { job, run } from "../state/signals";
import { change, enter, tune } from "./change";
import { Entry, Field } from "./fields";
import { Range } from "./Range";

/** A slider is logarithmic in the value's distance from `origin`, and its places count decades from the centre. */
interface Design {
  symbol: string;
  title: string;
  hint: string;
  /** What goes wrong at either end. */
  ends: [string, string];
  origin: number;
  centre(rule: Setup["rule"]): number;
  reach: number;
  useful(method: Method): [number, number];
  applies(method: Method): boolean;
}

const KNOBS: Record<"lambda" | "beta" | "alpha", Design> = {
  lambda: {
    symbol: "λ",
    title: "strength",
    hint: "How much the penalty counts against the graph.",
    ends: ["no effect", "ignores the graph"],
    origin: 0,
    centre: (rule) => rule.lambda,
    reach: 3,
    // ℓ1 also wears down the entries inside a cluster, so it bears less.
    useful: (method) => (usesBeta(method) ? [-0.8, 0.4] : [-1.4, -0.2]),
    applies: (method) => method !== "sc",
  },
  beta: {
    symbol: "β",
    title: "reach",
    hint: "Entries of UUᵀ above it are no longer pulled.",
    ends: ["pulls nothing", "wears clusters"],
    origin: 0,
    centre: (rule) => rule.beta,
    reach: 2,
    useful: () => [-0.4, 0.4],
    applies: usesBeta,
  },
  alpha: {
    symbol: "α",
    title: "smoothing",
    hint: "The larger, the more slowly the smoothing fades.",
    ends: ["short steps", "stays blurred"],
    origin: 1,
    centre: () => 2,
    reach: 1.5,
    useful: () => [-0.3, 0.3],
    applies: smooths,
  },
};

export function Knob({ name, method }: { name: keyof typeof KNOBS; method: Method }): JSX.Element {
  const { symbol, title, hint, ends, origin, centre, reach, useful, applies } = KNOBS[name];
  const given = job.value.settings[name];
  const value = given ?? run.value?.setup[name];
  const disabled = !applies(method);
  const unit = (run.value ? centre(run.value.setup.rule) - origin : 0) || 1;
  const place = value === undefined ? 0 : Math.max(Math.log10((value - origin) / unit), -reach);
  const valueAt = (slid: number): number =>
    Number((origin + Number((unit * 10 ** slid).toPrecision(2))).toPrecision(6));
  const [from, to] = useful(method).map((end) => 0.5 + end / (2 * reach));
  return (
    <Field
      class="slider knob"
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
            <span class="unseen">{hint} From left to right:</span>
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
                onClick={() => change({ [name]: given === undefined ? value : undefined })}
              >
                auto
              </button>
            )}
            <Entry
              aria-label={`${symbol} value`}
              disabled={disabled}
              text={value === undefined || disabled ? "" : short(value, given === undefined ? 3 : 4)}
              onEnter={(text) => enter(name, text, tune)}
            />
          </span>
          <Range
            {...ties}
            style={{ "--from": from, "--to": to }}
            min={-reach}
            max={reach}
            step={0.05}
            value={place || 0}
            aria-valuetext={short(value ?? 0, 4)}
            onSlide={(slid, continued) => tune({ [name]: valueAt(slid) }, continued)}
          />
        </>
      )}
    </Field>
  );
}
