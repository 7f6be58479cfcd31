import type { JSX } from "preact";
import { formatNumber } from "../../format";
import { usesBeta } from "../../job/settings";
import type { Snapshot } from "../../state/run";

const SAMPLED_HINT =
  "The penalty is summed within random blocks of rows, so this is not the paper's objective. For that, turn on “All pairs, exact neighbours”.";

/** The objective as a formula, with this frame's numbers under its terms. */
export function Formula({ snapshot: { run, frame, trace } }: { snapshot: Snapshot }): JSX.Element {
  const { method, lambda, beta, eigenvalues, pairs } = run.setup;
  const matrix = method === "relax" ? <var>P</var> : <var>UUᵀ</var>;
  const sampled = pairs === "sampled";
  const off = trace[frame.n].phase === "graph";
  // Frames are stored in single precision, so a term that is really zero comes out as a tiny number.
  const formatTerm = (value: number): string =>
    value < 1e-5 * (eigenvalues.at(-1) ?? 0) ? "0" : value.toPrecision(4);
  const term = (symbols: JSX.Element, value: number | undefined, meaning: string): JSX.Element => (
    <span class={value === undefined ? "term off" : "term"}>
      <span class="symbols">{symbols}</span>
      <span>
        <span class="hint">{meaning}</span>{" "}
        <span class="number">{value === undefined ? "off" : formatTerm(value)}</span>
      </span>
    </span>
  );
  const penalty = (
    <>
      <span class="weight">{formatNumber(lambda, 2)}</span> Σ{sampled && <sub>sample</sub>}{" "}
      {usesBeta(method) ? (
        <>
          <var>r</var>
          <sub class="weight">{formatNumber(beta, 2)}</sub>({matrix})
        </>
      ) : (
        <>|{matrix}|</>
      )}
    </>
  );
  return (
    <div class="formula" title={sampled ? SAMPLED_HINT : undefined}>
      {term(<var>f</var>, frame.traceTerm + frame.penaltyTerm, "objective")}
      <span class="symbols">=</span>
      {term(<>tr({method === "relax" ? <var>LP</var> : <var>UᵀLU</var>})</>, frame.traceTerm, "graph cut")}
      {method !== "sc" && <span class="symbols">+</span>}
      {method !== "sc" &&
        term(penalty, off ? undefined : frame.penaltyTerm, sampled ? "sampled penalty" : "penalty")}
    </div>
  );
}
