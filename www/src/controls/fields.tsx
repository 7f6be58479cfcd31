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
interface Ties {
  id: string;
  disabled?: boolean;
  "aria-describedby"?: string;
}

export function Field(props: Labelled & { children(ties: Ties): JSX.Element }): JSX.Element {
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
  /** The text of a first choice that leaves the value absent. */
  absent?: string;
  onChange(value: string): void;
}

export function Select({ value, options, absent, onChange, ...labelled }: SelectProps): JSX.Element {
  return (
    <Field {...labelled}>
      {(ties) => (
        <select {...ties} value={value ?? ""} onChange={(event) => onChange(event.currentTarget.value)}>
          {absent && <option value="">{absent}</option>}
          <Options of={options} />
        </select>
      )}
    </Field>
  );
}

interface EntryProps extends Partial<Ties> {
  text: string;
  whole?: boolean;
  placeholder?: string;
  "aria-label"?: string;
  onEnter(text: string): void;
}

/** A number field. What is typed stays until it is entered; the field then shows whatever came of it. */
export function Entry({ text, whole, onEnter, ...rest }: EntryProps): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    if (input.current) input.current.value = text;
  }, [text]);
  return (
    <input
      {...rest}
      ref={input}
      class="entry"
      {...(whole ? { type: "number" } : { type: "text" })}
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
      {(ties) => (
        <input
          {...ties}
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
  least: number;
  most: number;
  log?: boolean;
  /** One notch; in decades on a log scale. */
  notch: number;
  /** Stands beside the label, and shows the value. */
  children: ComponentChildren;
  onSlide(value: number): void;
}

export function Slider({
  value,
  least,
  most,
  log,
  notch,
  children,
  onSlide,
  ...labelled
}: SliderProps): JSX.Element {
  const position = (of: number): number => (log ? Math.log10(Math.max(of, least)) : of);
  return (
    <Field {...labelled} class="slider">
      {(ties) => (
        <>
          <span class="value">{children}</span>
          <Range
            {...ties}
            min={position(least)}
            max={position(most)}
            step={notch}
            value={position(value)}
            aria-valuetext={String(Number(value.toPrecision(3)))}
            onSlide={(slid) => onSlide(log ? Number((10 ** slid).toPrecision(2)) : slid)}
          />
        </>
      )}
    </Field>
  );
}
