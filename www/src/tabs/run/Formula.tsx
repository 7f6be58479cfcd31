// The objective as a formula, with this frame's numbers under its terms. Each symbol explains itself.

import { useSignal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useId } from "preact/hooks";
import { usesBeta } from "../../job/settings";
import type { Snapshot } from "../../state/run";
import { meanings } from "./meanings";

type SymbolName = keyof ReturnType<typeof meanings>;

export function Formula({ snapshot: { run, frame, trace } }: { snapshot: Snapshot }): JSX.Element {
  const { method, eigenvalues, pairs } = run.setup;
  const explained = useSignal<SymbolName>();
  const id = useId();
  const close = (): void => (explained.value = undefined);
  const symbol = (name: SymbolName, text: ComponentChildren): JSX.Element => {
    const explain = (): SymbolName => (explained.value = name);
    return (
      <dfn
        class={name}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to reach the explanation
        tabIndex={0}
        aria-describedby={explained.value === name ? id : undefined}
        onPointerEnter={({ pointerType }) => pointerType === "mouse" && explain()}
        onPointerLeave={({ pointerType }) => pointerType === "mouse" && close()}
        onPointerUp={explain}
        onFocus={explain}
        onBlur={close}
        onKeyDown={({ key }) => key === "Escape" && close()}
      >
        {text}
      </dfn>
    );
  };
  // Frames are stored in single precision, so a term that is really zero comes out as a tiny number.
  const formatTerm = (value: number): string =>
    value < 1e-5 * (eigenvalues.at(-1) ?? 0) ? "0" : value.toPrecision(4);
  const term = (symbols: JSX.Element, name: string, value: number | undefined): JSX.Element => (
    <span class={value === undefined ? "term off" : "term"}>
      <span class="symbols">{symbols}</span>
      <span class="hint">
        {name} <span class="number">{value === undefined ? "off" : formatTerm(value)}</span>
      </span>
    </span>
  );

  const [isRelaxed, isSampled] = [method === "relax", pairs === "sampled"];
  const L = symbol("L", <var>L</var>);
  const matrix = (): JSX.Element => (isRelaxed ? symbol("P", <var>P</var>) : symbol("UUt", <var>UUᵀ</var>));
  const graph = (
    <>
      {symbol("tr", "tr")}({!isRelaxed && symbol("U", <var>Uᵀ</var>)}
      {L}
      {isRelaxed ? matrix() : symbol("U", <var>U</var>)})
    </>
  );
  const penalty = (
    <>
      {symbol("lambda", <var>λ</var>)} {symbol("sum", "Σ")}{" "}
      {usesBeta(method) ? (
        <>
          {symbol("r", <var>r</var>)}
          <sub>{symbol("beta", <var>β</var>)}</sub>({matrix()})
        </>
      ) : (
        <>
          {symbol("size", "|")}
          {matrix()}
          {symbol("size", "|")}
        </>
      )}
    </>
  );
  const isPenaltyOn = trace[frame.n].phase !== "graph";
  return (
    <div class="formula">
      {term(symbol("f", <var>f</var>), "objective", frame.traceTerm + frame.penaltyTerm)}
      <span class="symbols">=</span>
      {term(graph, "graph", frame.traceTerm)}
      {method !== "sc" && <span class="symbols">+</span>}
      {method !== "sc" &&
        term(penalty, isSampled ? "sampled penalty" : "penalty", isPenaltyOn ? frame.penaltyTerm : undefined)}
      <span class="term constraint">
        <span class="symbols">
          {isRelaxed ? symbol("relaxed", <var>0 ≼ P ≼ I</var>) : symbol("orthonormal", <var>UᵀU = I</var>)}
        </span>
        <span class="hint">constraint</span>
      </span>
      {explained.value && (
        <p class="tooltip meaning" role="tooltip" id={id}>
          {meanings(run)[explained.value]}
        </p>
      )}
    </div>
  );
}
