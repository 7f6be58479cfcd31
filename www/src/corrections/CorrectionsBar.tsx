// The bar that says what was changed by hand, with undo and redo, and that leads back to corrections of other settings.

import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { count } from "../format";
import { sameChoices } from "../job/job";
import { tab } from "../state/navigation";
import type { Outcome } from "../state/run";
import { wordsFor } from "../views/words";
import { discard, redo, returnTo, undo } from "./actions";
import { type CorrectionSet, correctionsFor, otherSets } from "./correctionSets";
import { describeStep } from "./describe";
import "./corrections.css";

function useUndoKeys(outcome: Outcome): void {
  useLayoutEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      const key = event.key.toLowerCase();
      if (!(event.ctrlKey || event.metaKey) || (key !== "z" && key !== "y")) return;
      if ((event.target as Element).closest("dialog, textarea, .entry, [type=text]")) return;
      event.preventDefault();
      (key === "y" || event.shiftKey ? redo : undo)(outcome);
    };
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  }, [outcome]);
}

function History({ outcome }: { outcome: Outcome }): JSX.Element {
  useUndoKeys(outcome);
  const { steps, done } = correctionsFor(outcome);
  const texts = steps.map((step) => describeStep(step, outcome.run.data));
  const { clusters } = wordsFor(outcome.run.data);
  const latest =
    tab.value === "compare"
      ? `This tab compares the solver's own ${clusters}.`
      : `${done > 1 ? "The last: " : ""}${texts[done - 1]}.`;
  // A button that is disabled would lose the focus, so these only say that they are.
  const button = (label: string, keys: string, text: string | undefined, act: typeof undo): JSX.Element => (
    <button
      type="button"
      class="chip"
      aria-disabled={!text}
      title={text && `${label} (${keys}): ${text}`}
      onClick={() => text && act(outcome)}
    >
      {label}
    </button>
  );
  return (
    <div class="line">
      <p role="status" title={texts.slice(0, done).join("\n")}>
        <strong>{done ? `${count(done, "correction")} by hand.` : "No corrections."}</strong>{" "}
        {done ? latest : `These are the solver's ${clusters}.`}
      </p>
      {button("Undo", "Ctrl+Z", texts[done - 1], undo)}
      {button("Redo", "Ctrl+Shift+Z", texts[done], redo)}
    </div>
  );
}

function OtherSet({ outcome: { run }, set }: { outcome: Outcome; set: CorrectionSet }): JSX.Element {
  const discarding = useSignal<CorrectionSet>();
  const made = count(set.corrections.done, "correction");
  const isAsking = discarding.value === set;
  const [question, statement] = [
    `Delete ${made} for good?`,
    `Not shown: ${made} that you made ${sameChoices(set, run.job) ? "earlier" : "with other settings"}.`,
  ];
  return (
    <div class="line other">
      <p role="status">{isAsking ? question : statement}</p>
      <button type="button" class="chip" onClick={() => (isAsking ? discard(run, set) : returnTo(run, set))}>
        {isAsking ? "Delete" : "Go back to them"}
      </button>
      <button type="button" class="chip" onClick={() => (discarding.value = isAsking ? undefined : set)}>
        {isAsking ? "Cancel" : "Discard…"}
      </button>
    </div>
  );
}

export function CorrectionsBar({ outcome }: { outcome: Outcome }): JSX.Element | null {
  const hasHistory = correctionsFor(outcome).steps.length > 0;
  const [other] = otherSets(outcome);
  if (!hasHistory && !other) return null;
  return (
    <section class="card corrections" aria-label="Corrections">
      {hasHistory && <History outcome={outcome} />}
      {other && <OtherSet outcome={outcome} set={other} />}
    </section>
  );
}
