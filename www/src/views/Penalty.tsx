import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { Lines, type Point } from "../chart/Lines";
import { theme } from "../chart/theme";
import { formatNumber } from "../format";
import { METHODS, usesSmoothing } from "../job/settings";
import type { Snapshot } from "../state/run";
import { Placeholder } from "./Placeholder";

const TITLE = "The penalty";

export function Penalty({
  snapshot: { run, curves },
  startZoomed = false,
}: {
  snapshot: Snapshot;
  startZoomed?: boolean;
}): JSX.Element {
  const { method, lambda } = run.setup;
  const zoomed = useSignal(startZoomed);
  if (!curves) {
    return (
      <Placeholder title={TITLE}>
        {usesSmoothing(method) ? "No step has been taken." : "This method smooths no penalty."}
      </Placeholder>
    );
  }
  const curve = zoomed.value ? curves.nearZero : curves.whole;
  // The penalty is divided by λ, so that both axes are in the units of an entry of UUᵀ.
  const points = (values: Float64Array): Point[] => Array.from(curve.z, (z, i) => [z, values[i] / lambda]);
  const mu = formatNumber(curves.mu, 2);
  return (
    <Lines
      name="penalty"
      title={TITLE}
      description={`The ${METHODS[method]} penalty, with its corner at zero, and its smooth Moreau envelope at μ = ${mu}.`}
      x={{ label: "an entry of UUᵀ" }}
      y={{ label: "its cost ÷ λ" }}
      series={[
        {
          label: `envelope, μ = ${mu}`,
          line: theme.value.secondary,
          dash: [4, 3],
          points: points(curve.envelope),
        },
        { label: METHODS[method], line: theme.value.accent, points: points(curve.penalty) },
      ]}
    >
      <button
        type="button"
        class="chip"
        aria-pressed={zoomed.value}
        onClick={() => (zoomed.value = !zoomed.value)}
      >
        Magnify the corner
      </button>
    </Lines>
  );
}
