import type { JSX } from "preact";
import { formatStability, GRADES, gradeOf, stabilityScale } from "./stabilityText";

/** One cluster's stability, as a word and a number. */
export function StabilityBadge({ of: stability, noun }: { of?: number; noun: string }): JSX.Element | null {
  if (stability === undefined) return null;
  const grade = gradeOf(stability);
  return (
    <span class={`stability-badge ${grade}`} title={`${GRADES[grade].meaning} ${stabilityScale(noun)}`}>
      {GRADES[grade].label} <span class="hint">{formatStability(stability)}</span>
    </span>
  );
}

/** A sentence that warns of a cluster that is not stable. */
export function StabilityWarning({ of: stability }: { of?: number }): JSX.Element | null {
  if (stability === undefined || gradeOf(stability) === "stable") return null;
  return <p class="stability-warning">{GRADES[gradeOf(stability)].meaning}</p>;
}
