import { extent } from "d3-array";
import type { JSX } from "preact";
import { Figure } from "../chart/Figure";
import { type Layout, type Plot, padded } from "../chart/plot";
import { theme } from "../chart/theme";
import { change } from "../controls/change";
import { score, short } from "../format";
import type { Run, Snapshot } from "../state/signals";
import { useAnswer } from "../state/useAnswer";

const FEW = 16;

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
  const kScores = evidence?.kScores ?? [];
  const { accent, second, muted, text } = theme.value;
  const highest = eigenvalues.at(-1) || 1;

  const draw = ({ context, box, x, y }: Plot): void => {
    // Scores only compare with each other, so the bars need no axis.
    const [least = 0, most = 1] = extent(kScores, (one) => one.score);
    const floor = Math.min(least, 0);
    context.fillStyle = second;
    for (const one of kScores) {
      const height = ((box.bottom - box.top) * (one.score - floor)) / (most - floor || 1);
      const width = Math.min(0.8 * (x(one.k + 0.5) - x(one.k - 0.5)), text);
      context.globalAlpha = one.k === suggestions[0].k ? 0.85 : 0.35;
      context.fillRect(x(one.k) - width / 2, box.bottom - height, width, height);
    }
    context.globalAlpha = 1;
    eigenvalues.forEach((value, index) => {
      const room = (x(index + 2) - x(index + 1)) / 2;
      const radius = Math.max(1, Math.min(room, (text / 12) * (index < k ? 3.6 : 2.4)));
      context.fillStyle = index < k ? accent : muted;
      context.beginPath();
      context.arc(x(index + 1), y(Math.max(value, 0)), radius, 0, 2 * Math.PI);
      context.fill();
    });
  };

  const values = eigenvalues.map((value) => short(value, 2)).join(", ");
  const scores = kScores.map((one) => `k = ${one.k} scores ${short(one.score, 2)}`).join(", ");
  // The first few of many decide, so they get most of the room.
  const axes: Pick<Layout, "x" | "y"> =
    eigenvalues.length > FEW
      ? {
          x: { label: "rank, or k", domain: [0.8, 1.05 * eigenvalues.length], kind: "rank" },
          y: { label: "eigenvalue of L", domain: [0, 1.08 * highest], kind: "root" },
        }
      : {
          x: { label: "rank", domain: [0, eigenvalues.length + 1], kind: "whole" },
          y: { label: "eigenvalue of L", domain: padded([0, highest]) },
        };
  return (
    <Figure
      name="eigenvalues"
      title="Eigenvalues"
      description={`The lowest eigenvalues of the graph's Laplacian: ${values}.${scores && ` ${scores}.`}`}
      {...axes}
      legend={[
        { label: "first k", fill: accent },
        ...(advise ? [{ label: "score of k", fill: second }] : []),
      ]}
      draw={draw}
    >
      <span class="buttons" hidden={!advise}>
        Best <var>k</var>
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
