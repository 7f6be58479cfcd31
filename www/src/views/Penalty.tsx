import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { Lines, type Point } from "../chart/Lines";
import { theme } from "../chart/theme";
import { short } from "../format";
import { METHODS, smooths } from "../job/settings";
import type { Snapshot } from "../state/signals";
import { Absent } from "./Placeholder";

const TITLE = "The penalty";

export function Penalty({
  snapshot: { run, curves },
  corner = false,
}: {
  snapshot: Snapshot;
  corner?: boolean;
}): JSX.Element {
  const { method, lambda } = run.setup;
  const zoomed = useSignal(corner);
  if (!curves) {
    return (
      <Absent title={TITLE}>
        {smooths(method) ? "No step has been taken." : "This method smooths no penalty."}
      </Absent>
    );
  }
  const curve = zoomed.value ? curves.corner : curves.whole;
  // Divided by λ, both axes are in the units of an entry.
  const points = (values: Float64Array): Point[] => Array.from(curve.z, (z, i) => [z, values[i] / lambda]);
  const mu = short(curves.mu, 2);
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
          line: theme.value.second,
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
