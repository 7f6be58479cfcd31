// The sentence that follows a run, and says what the solver is doing in the shown frame.

import { count, formatInteger, formatScore, percent } from "../../format";
import { phases } from "../../state/phases";
import { latestOutcomeOf, movedPoints, type Snapshot } from "../../state/run";
import { wordsFor } from "../../views/words";

/** A sentence in two parts. The first part is set in bold. */
type Sentence = [lead: string, rest: string];

/** Ends the sentence with the agreement with the true classes, or without classes with the sparsity of UUᵀ. */
function effect(snapshot: Snapshot, sinceTuning: boolean): string {
  const scores = [latestOutcomeOf(snapshot)?.report.plain.scores, snapshot.frame.scores];
  if (scores.includes(undefined))
    return `, and ${percent(snapshot.penalty.nearZero)} of the entries of UUᵀ are near zero.`;
  const [plain, now] = scores.map((score) => formatScore(score?.ari));
  const opening = ", and agreement with the true classes";
  if (sinceTuning) return `${opening} is now ${now}.`;
  if (now === plain) return `${opening} stayed at ${now}.`;
  return `${opening} ${Number(now) > Number(plain) ? "rose" : "fell"} from ${plain} to ${now}.`;
}

export function narrate(snapshot: Snapshot): Sentence {
  const { run, frame, trace, stopReason } = snapshot;
  const { start, rows, lambda } = run.setup;
  const words = wordsFor(run.data);
  const hasEnded = stopReason !== undefined && frame.n === trace.length - 1;
  if (hasEnded && snapshot.outcome?.corrected)
    return [
      `You have corrected these ${words.clusters} by hand,`,
      " while the curve and the scores are the solver's.",
    ];
  if (hasEnded && lambda === 0)
    return ["There is no penalty,", " so the graph alone decides: this is plain spectral clustering."];
  if (frame.n === 0 && !hasEnded) {
    return start === "spectral"
      ? ["The run starts from plain spectral clustering,", " before the penalty has acted."]
      : ["The run starts at random,", " so the colours mean nothing yet and UUᵀ is noise."];
  }
  if (start === "cold")
    return [
      "In a cold start the penalty is on at once,",
      " so it keeps the first groups that form, right or wrong.",
    ];
  const moved = movedPoints(snapshot);
  if (!moved) {
    return hasEnded
      ? ["The run reached its limit of iterations", " before the penalty came on."]
      : ["The graph pulls neighbours together,", " and each group that forms becomes a block of UUᵀ."];
  }
  const some = `${moved.count ? formatInteger(moved.count) : "none"} of ${count(rows, words.point)}`;
  if (moved.sinceTuning) return [`Your last change moved ${some}`, effect(snapshot, true)];
  if (!hasEnded)
    return [
      "Now the penalty pulls the faint entries to zero,",
      ` and ${some} ${moved.count === 1 ? "has" : "have"} changed ${words.cluster}.`,
    ];
  if (!moved.count && phases(trace).isFlat)
    return ["The penalty changed nothing,", " so the result is that of plain spectral clustering."];
  return [`The penalty moved ${some}`, effect(snapshot, false)];
}
