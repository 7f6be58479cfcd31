import type { JSX } from "preact";
import type { Run } from "../state/run";
import { stabilityCheckOf } from "../state/stability";
import { stabilityScale, summariseStability } from "./profile/stabilityText";
import { wordsFor } from "./words";

/** The progress of the check of stability with a button that cancels or starts it, and in the end its summary. */
export function StabilityStatus({ run }: { run: Run }): JSX.Element {
  const check = stabilityCheckOf(run);
  if (!check) return <p class="hint stability-status">Stability is checked when the run has finished.</p>;
  const { cluster } = wordsFor(run.data);
  const [status, result] = [check.status.value, check.result.value];
  if (result) {
    return (
      <p class="hint stability-status" title={stabilityScale(cluster)}>
        {summariseStability(result.stabilities, cluster)}
      </p>
    );
  }
  const isRunning = status.state === "running";
  // One button serves both actions, so that it keeps the focus.
  return (
    <p class="hint stability-status" title={stabilityScale(cluster)}>
      {isRunning ? (
        <label>
          Checking stability… <progress value={status.share} />
        </label>
      ) : (
        <span>
          {status.state === "failed"
            ? `Stability could not be checked: ${status.message}.`
            : "Stability has not been checked."}
        </span>
      )}
      <button type="button" class="link" onClick={() => (isRunning ? check.cancel() : check.start())}>
        {isRunning ? "Stop checking" : "Check stability"}
      </button>
    </p>
  );
}
