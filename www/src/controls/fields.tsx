import type { ComponentChildren, JSX } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { Range } from "./Range";

interface Labelled {
  label: ComponentChildren;
  /** One line on what the control does. */
  hint?: ComponentChildren;
  disabled?: boolean;
  class?: string;
}

/** The attributes that tie a control to its label and its hint. */
interface ControlAttributes {
  id: string;
  disabled?: boolean;
  "aria-describedby"?: string;
}

export function Field(
  props: Labelled & { children(attributes: ControlAttributes): JSX.Element },
): JSX.Element {
  const id = useId();
  const { label, hint, disabled } = props;
  return (
    <div class={`field ${props.class ?? ""}`}>
      <label for={id}>{label}</label>
      {props.children({ id, disabled, "aria-describedby": hint ? `${id}-hint` : undefined })}
      {hint && (
        <p class="hint" id={`${id}-hint`}>
          {hint}
        </p>
      )}
    </div>
  );
}

export function Options({ of }: { of: Record<string, string> | [string, string][] }): JSX.Element {
  return (
    <>
      {(Array.isArray(of) ? of : Object.entries(of)).map(([value, text]) => (
        <option key={value} value={value}>
          {text}
        </option>
      ))}
    </>
  );
}

interface SelectProps extends Labelled {
  value: string | undefined;
  options: Record<string, string>;
  /** The label of an extra first option, which leaves the value unset. */
  defaultLabel?: string;
  onChange(value: string): void;
}

export function Select({ value, options, defaultLabel, onChange, ...labelled }: SelectProps): JSX.Element {
  return (
    <Field {...labelled}>
      {(attributes) => (
        <select {...attributes} value={value ?? ""} onChange={(event) => onChange(event.currentTarget.value)}>
          {defaultLabel && <option value="">{defaultLabel}</option>}
          <Options of={options} />
        </select>
      )}
    </Field>
  );
}

interface TextFieldProps extends Partial<ControlAttributes> {
  text: string;
  integer?: boolean;
  placeholder?: string;
  "aria-label"?: string;
  onEnter(text: string): void;
}

/** A text or number input. It keeps what is typed until that is entered, and then shows the resulting `text`. */
export function TextField({ text, integer, onEnter, ...rest }: TextFieldProps): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    if (input.current) input.current.value = text;
  }, [text]);
  return (
    <input
      {...rest}
      ref={input}
      class="entry"
      {...(integer ? { type: "number" } : { type: "text" })}
      autocomplete="off"
      spellcheck={false}
      onChange={({ currentTarget }) => {
        const typed = currentTarget.value.trim();
        currentTarget.value = text;
        onEnter(typed.replace("−", "-"));
      }}
    />
  );
}

interface SwitchProps extends Labelled {
  on: boolean;
  onChange(on: boolean): void;
}

export function Switch({ on, onChange, ...labelled }: SwitchProps): JSX.Element {
  return (
    <Field {...labelled} class="switch">
      {(attributes) => (
        <input
          {...attributes}
          type="checkbox"
          checked={on}
          onChange={(event) => onChange(event.currentTarget.checked)}
        />
      )}
    </Field>
  );
}

interface SliderProps extends Labelled {
  value: number;
  min: number;
  max: number;
  log?: boolean;
  /** The size of one step, in decades if the scale is logarithmic. */
  step: number;
  /** The present value, shown beside the label. */
  children: ComponentChildren;
  onSlide(value: number): void;
}

export function Slider({
  value,
  min,
  max,
  log,
  step,
  children,
  onSlide,
  ...labelled
}: SliderProps): JSX.Element {
  const position = (of: number): number => (log ? Math.log10(Math.max(of, min)) : of);
  return (
    <Field {...labelled} class="slider">
      {(attributes) => (
        <>
          <span class="value">{children}</span>
          <Range
            {...attributes}
            min={position(min)}
            max={position(max)}
            step={step}
            value={position(value)}
            aria-valuetext={String(Number(value.toPrecision(3)))}
            onSlide={(slid) => onSlide(log ? Number((10 ** slid).toPrecision(2)) : slid)}
          />
        </>
      )}
    </Field>
  );
}
