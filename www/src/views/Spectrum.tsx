import { extent } from "d3-array";
import type { JSX } from "preact";
import { Figure } from "../chart/Figure";
import { type Layout, type Plot, padded } from "../chart/plot";
import { theme } from "../chart/theme";
import { changeK } from "../controls/change";
import { formatNumber, formatScore } from "../format";
import { fetchEvidence } from "../state/frames";
import type { Run, Snapshot } from "../state/run";
import { useAnswer } from "../state/useAnswer";

const MAX_LINEAR_EIGENVALUES = 16;

/** The run's own eigenvalues, without suggestions for k. */
export const Eigenvalues = ({ snapshot }: { snapshot: Snapshot }): JSX.Element => (
  <Spectrum run={snapshot.run} suggestsK={false} />
);

export function Spectrum({ run, suggestsK = true }: { run: Run; suggestsK?: boolean }): JSX.Element {
  const { k } = run.setup;
  const evidence = useAnswer(run.solver, suggestsK || undefined, () => fetchEvidence(run));
  const suggestions = evidence?.suggestions ?? [];
  const eigenvalues =
    evidence && evidence.eigenvalues.length > k ? evidence.eigenvalues : run.setup.eigenvalues;
  const kScores = evidence?.kScores ?? [];
  const { accent, secondary, muted, fontSize } = theme.value;
  const highest = eigenvalues.at(-1) || 1;

  const draw = ({ context, box, x, y }: Plot): void => {
    // The scores are only compared with each other, so the bars have no axis.
    const [minimum = 0, maximum = 1] = extent(kScores, (one) => one.score);
    const floor = Math.min(minimum, 0);
    context.fillStyle = secondary;
    for (const one of kScores) {
      const height = ((box.bottom - box.top) * (one.score - floor)) / (maximum - floor || 1);
      const width = Math.min(0.8 * (x(one.k + 0.5) - x(one.k - 0.5)), fontSize);
      context.globalAlpha = one.k === suggestions[0].k ? 0.85 : 0.35;
      context.fillRect(x(one.k) - width / 2, box.bottom - height, width, height);
    }
    context.globalAlpha = 1;
    eigenvalues.forEach((value, index) => {
      const room = (x(index + 2) - x(index + 1)) / 2;
      const radius = Math.max(1, Math.min(room, (fontSize / 12) * (index < k ? 3.6 : 2.4)));
      context.fillStyle = index < k ? accent : muted;
      context.beginPath();
      context.arc(x(index + 1), y(Math.max(value, 0)), radius, 0, 2 * Math.PI);
      context.fill();
    });
  };

  const values = eigenvalues.map((value) => formatNumber(value, 2)).join(", ");
  const scores = kScores.map((one) => `k = ${one.k} scores ${formatNumber(one.score, 2)}`).join(", ");
  // Among many eigenvalues the first few matter most, so the scales give them most of the room.
  const axes: Pick<Layout, "x" | "y"> =
    eigenvalues.length > MAX_LINEAR_EIGENVALUES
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
        ...(suggestsK ? [{ label: "score of k", fill: secondary }] : []),
      ]}
      draw={draw}
    >
      <span class="buttons" hidden={!suggestsK}>
        Best <var>k</var>
        {suggestions.map((one) => (
          <button
            key={one.k}
            type="button"
            class="chip"
            aria-pressed={one.k === k}
            title={`Score ${formatScore(one.score)}, eigengap ${formatNumber(one.eigengap)}`}
            onClick={() => changeK({ k: one.k })}
          >
            {one.k}
          </button>
        ))}
      </span>
    </Figure>
  );
}
