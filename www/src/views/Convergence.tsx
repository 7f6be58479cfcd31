import type { ComponentChildren, JSX } from "preact";
import { Lines, type Series } from "../chart/Lines";
import { theme } from "../chart/theme";
import { formatNumber } from "../format";
import { usesSmoothing } from "../job/settings";
import { phases } from "../state/phases";
import type { Snapshot } from "../state/run";
import { Placeholder } from "./Placeholder";

const TITLE = "Convergence";

export function Convergence({
  snapshot: { run, trace, frame },
  children,
}: {
  snapshot: Snapshot;
  children?: ComponentChildren;
}): JSX.Element {
  if (!usesSmoothing(run.setup.method))
    return <Placeholder title={TITLE}>This method takes no smoothed steps.</Placeholder>;
  const { accent, secondary, muted } = theme.value;
  const { graphPhaseEnd } = phases(trace);
  const steps = trace.slice(graphPhaseEnd + 1);
  const measures = [
    { of: "gradientNorm", label: "gradient norm", line: accent },
    { of: "mu", label: "μ", line: secondary, dash: [4, 3] },
    { of: "step", label: "step size", line: muted },
  ] as const;
  const series = measures.map(
    (measure): Series => ({
      ...measure,
      now: frame.n - graphPhaseEnd,
      points: steps.map((entry) => [entry.n - graphPhaseEnd, entry[measure.of] ?? Number.NaN]),
    }),
  );
  const entry = trace[Math.max(frame.n, graphPhaseEnd + 1)];
  const values = measures.map(({ of, label }) => `${label} ${formatNumber(entry?.[of] ?? 0, 2)}`).join(", ");
  return (
    <Lines
      name="convergence"
      title={TITLE}
      description={entry ? `At iteration ${entry.n}: ${values}.` : "No step has been taken yet."}
      x={{ label: graphPhaseEnd ? "with the penalty" : "iteration", kind: "whole" }}
      y={{ label: "size (log scale)", kind: "log" }}
      series={series}
    >
      {children}
    </Lines>
  );
}
