// The sliders of λ, β and α.
import type { JSX } from "preact";
import type { Method } from "varsmooth";
import { formatNumber } from "../format";
import { METHODS } from "../job/settings";
import { requestedJob, shownRun } from "../state/signals";
import { changeSettings, enterSetting, tuneParameter } from "./change";
import { Field, TextField } from "./fields";
import { Range } from "./Range";
import { SLIDERS, sliderPosition, sliderUnit } from "./sliderScales";

export function ParameterSlider({
  name,
  method,
}: {
  name: keyof typeof SLIDERS;
  method: Method;
}): JSX.Element {
  const { symbol, title, hint, ends, origin, decades, useful, applies } = SLIDERS[name];
  const given = requestedJob.value.settings[name];
  const value = given ?? shownRun.value?.setup[name];
  const disabled = !applies(method);
  const rule = shownRun.value?.setup.rule;
  const unit = sliderUnit(name, rule);
  const position = value === undefined ? 0 : sliderPosition(name, value, rule);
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
