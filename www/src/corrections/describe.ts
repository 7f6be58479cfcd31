// Corrections in words, for the page and the report.
import { count } from "../format";
import type { Outcome } from "../state/run";
import type { Stability } from "../state/stabilityCheck";
import { wordsFor } from "../views/words";
import type { DataSummary } from "../worker/protocol";
import { isUntouched, type Step } from "./corrections";

const CAVEATS = {
  clear: "",
  unchecked: "",
  weak: ", which are uncertain",
  none: ", although no groups were found in it",
};

const quoted = (names: string[]): string =>
  new Intl.ListFormat("en").format(names.map((name) => `“${name}”`));

/** A sentence without its full stop. */
export function describeStep(step: Step, data: DataSummary): string {
  const { row, cluster } = wordsFor(data);
  if (step.kind === "split")
    return `Split “${step.name}” into ${step.others.length + 1} parts${CAVEATS[step.verdict]}`;
  if (step.kind === "merge") return `Merged ${quoted(step.names)}`;
  return `Moved ${count(step.points.length, row)} to ${step.to === undefined ? `a new ${cluster}` : `“${step.name}”`}`;
}

/** Where the cluster with this number comes from, unless it is as the solver found it. */
export function describeOrigin({ corrected, run }: Outcome, number: number): string | undefined {
  const { origin, hasMoves } = corrected?.clusters[number] ?? {};
  const moves = `${wordsFor(run.data).row}s moved by hand`;
  if (origin?.kind === "move") return "Made by hand";
  if (!origin) return hasMoves ? `With ${moves}` : undefined;
  const made = origin.kind === "split" ? `Part of “${origin.name}”` : `Merged from ${quoted(origin.names)}`;
  return hasMoves ? `${made}, with ${moves}` : made;
}

/**
 * The stability of the cluster with this number. The check is of the solver's clusters, so a changed cluster has none.
 * Until the check has caught up with a tuned run, its result is the earlier run's. Colours match, but numbers may not.
 */
export function stabilityOf(
  outcome: Outcome,
  number: number,
  checked?: Stability | null,
): number | undefined {
  if (outcome.corrected && !isUntouched(outcome.corrected.clusters[number])) return undefined;
  return checked?.stabilities[checked.outcome.colourIndices.indexOf(outcome.colourIndices[number])];
}
