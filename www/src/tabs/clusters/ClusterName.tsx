import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { MAX_NAME_LENGTH, renameCluster } from "../../state/clusterNames";
import type { Outcome } from "../../state/run";
import { wordsFor } from "../../views/words";

interface Props {
  outcome: Outcome;
  cluster: number;
}

function Editor({ outcome, cluster, onEnd }: Props & { onEnd(byKey: boolean): void }): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const ended = useRef(false);
  const colour = outcome.colourIndices[cluster];
  const before = outcome.names.value[colour];
  const commit = (text: string): void => {
    const name = text.replace(/[\s\p{Cc}]+/gu, " ").trim();
    if (!ended.current && name !== before) renameCluster(outcome, colour, name);
    ended.current = true;
  };
  useLayoutEffect(() => {
    const field = input.current;
    if (!field) return;
    field.value = before;
    field.focus();
    field.select();
    // A new run can unmount the field. The typed name is then still applied to the rows that it was typed for.
    return () => commit(field.value);
  }, []);
  return (
    <input
      ref={input}
      type="text"
      class="name"
      aria-label={`Name of ${wordsFor(outcome.run.data).cluster} ${cluster}`}
      placeholder={outcome.report.clusters[cluster].name}
      maxLength={MAX_NAME_LENGTH}
      autocomplete="off"
      enterkeyhint="done"
      onBlur={({ currentTarget }) => {
        if (ended.current) return;
        commit(currentTarget.value);
        onEnd(false);
      }}
      onKeyDown={(event) => {
        if (event.isComposing || !["Enter", "Escape"].includes(event.key)) return;
        event.preventDefault();
        commit(event.key === "Enter" ? event.currentTarget.value : before);
        onEnd(true);
      }}
    />
  );
}

/** A cluster's name, which a click turns into a field. */
export function ClusterName({ outcome, cluster }: Props): JSX.Element {
  // The outcome in which the editing began. Another run may finish while the visitor types.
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
  if (editing.value) return <Editor outcome={editing.value} cluster={cluster} onEnd={onEnd} />;
  const name = outcome.names.value[outcome.colourIndices[cluster]];
  return (
    <button
      ref={button}
      type="button"
      class="name"
      title="Rename"
      aria-label={`Rename ${wordsFor(outcome.run.data).cluster} ${cluster}: ${name}`}
      onClick={() => (editing.value = outcome)}
    >
      {name}
      <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
        <path d="M3 13l.7-3L11 2.7 13.3 5 6 12.3zM9.5 4.2l2.3 2.3" />
      </svg>
    </button>
  );
}
