import type { JSX } from "preact";
import { Figure } from "../chart/Figure";
import { type Plot, padded } from "../chart/plot";
import { theme } from "../chart/theme";
import { change } from "../controls/change";
import { score, short } from "../format";
import type { Run, Snapshot } from "../solver/state";
import { useAnswer } from "../solver/useAnswer";

/** The run's own eigenvalues, and no advice. */
export const Eigenvalues = ({ snapshot }: { snapshot: Snapshot }): JSX.Element => (
  <Spectrum run={snapshot.run} advise={false} />
);

export function Spectrum({ run, advise = true }: { run: Run; advise?: boolean }): JSX.Element {
  const { k } = run.setup;
  const evidence = useAnswer(run.solver, advise || undefined, (engine) => engine.suggest());
  const suggestions = evidence?.suggestions ?? [];
  const eigenvalues =
    evidence && evidence.eigenvalues.length > k ? evidence.eigenvalues : run.setup.eigenvalues;
  const { accent, second, muted } = theme.value;

  const draw = ({ context, box, x, y }: Plot): void => {
    if (suggestions.length) {
      const gap = x(suggestions[0].k + 0.5);
      context.strokeStyle = second;
      context.setLineDash([4, 3]);
      context.stroke(new Path2D(`M${gap} ${box.top}V${box.bottom}`));
    }
    eigenvalues.forEach((value, index) => {
      context.fillStyle = index < k ? accent : muted;
      context.beginPath();
      context.arc(x(index + 1), y(value), (theme.value.text / 12) * (index < k ? 3.6 : 2.4), 0, 2 * Math.PI);
      context.fill();
    });
  };

  return (
    <Figure
      name="eigenvalues"
      title="Eigenvalues"
      description={`The lowest eigenvalues of the graph's Laplacian: ${eigenvalues.map((value) => short(value, 2)).join(", ")}.`}
      x={{ label: "rank", domain: [0, eigenvalues.length + 1], kind: "whole" }}
      y={{ label: "eigenvalue of L", domain: padded([0, eigenvalues.at(-1) ?? 1]) }}
      legend={[
        { label: "in U", fill: accent },
        ...(advise ? [{ label: "suggested k", line: second, dash: [4, 3] }] : []),
      ]}
      draw={draw}
    >
      <span class="buttons" hidden={!advise}>
        Suggested <var>k</var>
        {suggestions.map((one) => (
          <button
            key={one.k}
            type="button"
            class="chip"
            aria-pressed={one.k === k}
            title={`Score ${score(one.score)}: eigengap ${short(one.eigengap)}, silhouette ${score(one.silhouette)}`}
            onClick={() => change({ k: one.k })}
          >
            {one.k}
          </button>
        ))}
      </span>
    </Figure>
  );
}
