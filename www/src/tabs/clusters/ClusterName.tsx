import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { LONGEST_NAME, namesOf, rename } from "../../state/clusterNames";
import type { Outcome } from "../../state/signals";

interface Props {
  of: Outcome;
  cluster: number;
}

function Editor({ of, cluster, onEnd }: Props & { onEnd(byKey: boolean): void }): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const ended = useRef(false);
  const colour = of.colours[cluster];
  const before = namesOf(of)[colour];
  const keep = (text: string): void => {
    const name = text.replace(/[\s\p{Cc}]+/gu, " ").trim();
    if (!ended.current && name !== before) rename(of, colour, name);
    ended.current = true;
  };
  useLayoutEffect(() => {
    const field = input.current;
    if (!field) return;
    field.value = before;
    field.focus();
    field.select();
    // A new run can take the field away, and what was typed is still meant for these rows.
    return () => keep(field.value);
  }, []);
  return (
    <input
      ref={input}
      type="text"
      class="name"
      aria-label={`Name of cluster ${cluster}`}
      placeholder={of.report.clusters[cluster].name}
      maxLength={LONGEST_NAME}
      autocomplete="off"
      enterkeyhint="done"
      onBlur={({ currentTarget }) => {
        if (ended.current) return;
        keep(currentTarget.value);
        onEnd(false);
      }}
      onKeyDown={(event) => {
        if (event.isComposing || !["Enter", "Escape"].includes(event.key)) return;
        event.preventDefault();
        keep(event.key === "Enter" ? event.currentTarget.value : before);
        onEnd(true);
      }}
    />
  );
}

/** A cluster's name, which a click turns into a field. */
export function Name({ of, cluster }: Props): JSX.Element {
  // The run in which the editing began, since another may finish meanwhile.
  const editing = useSignal<Outcome>();
  const button = useRef<HTMLButtonElement>(null);
  const refocus = useRef(false);
  useLayoutEffect(() => {
    if (refocus.current) button.current?.focus();
    refocus.current = false;
  }, [editing.value]);
  const onEnd = (byKey: boolean): void => {
    refocus.current = byKey;
    editing.value = undefined;
  };
  if (editing.value) return <Editor of={editing.value} cluster={cluster} onEnd={onEnd} />;
  const name = namesOf(of)[of.colours[cluster]];
  return (
    <button
      ref={button}
      type="button"
      class="name"
      title="Rename"
      aria-label={`Rename cluster ${cluster}: ${name}`}
      onClick={() => (editing.value = of)}
    >
      {name}
      <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
        <path d="M3 13l.7-3L11 2.7 13.3 5 6 12.3zM9.5 4.2l2.3 2.3" />
      </svg>
    </button>
  );
}
