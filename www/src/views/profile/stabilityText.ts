// Puts the stability of clusters, a mean Jaccard overlap, into words.
import { count, formatInteger } from "../../format";

/** The limits that Hennig (2007) gives for a stable cluster, and for one that shows a pattern at all. */
const [STABLE, DOUBTFUL] = [0.75, 0.6];

export type Grade = "stable" | "doubtful" | "unstable";

export const GRADES: Record<Grade, { label: string; meaning: string }> = {
  stable: { label: "Stable", meaning: "It comes back when part of the data is left out." },
  doubtful: { label: "Doubtful", meaning: "Its members change when part of the data is left out." },
  unstable: {
    label: "Unstable",
    meaning: "It does not come back when part of the data is left out, so do not rely on it.",
  },
};

export const stabilityScale = (noun: string): string =>
  `Stability is a ${noun}'s mean overlap (Jaccard index) with its best match in 20 random parts of the data. From ${STABLE} a ${noun} is stable, and under ${DOUBTFUL} it is unstable.`;

export function gradeOf(stability: number): Grade {
  if (stability >= STABLE) return "stable";
  return stability >= DOUBTFUL ? "doubtful" : "unstable";
}

/** Rounds down, so that a value just under a limit is not shown as that limit. */
export const formatStability = (stability: number): string =>
  (Math.floor(100 * stability + 1e-9) / 100).toFixed(2);

/** One sentence about all clusters of a run. */
export function summariseStability(stabilities: number[], noun = "cluster"): string {
  const all = stabilities.length;
  const stable = stabilities.filter((value) => gradeOf(value) === "stable").length;
  const some = `${formatInteger(stable)} of ${count(all, noun)} ${stable === 1 ? "comes" : "come"}`;
  const subject = stable === all ? `Every ${noun} comes` : stable ? `Only ${some}` : `No ${noun} comes`;
  return `${subject} back reliably when part of the data is left out.`;
}
