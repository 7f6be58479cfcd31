import type { JSX } from "preact";
import { Lines, type Series } from "../chart/Lines";
import { theme } from "../chart/theme";
import { short } from "../format";
import { smooths } from "../job/settings";
import { phases } from "../state/phases";
import type { Snapshot } from "../state/signals";
import { Absent } from "./Placeholder";

const TITLE = "Convergence";

export function Convergence({ snapshot: { run, trace, frame } }: { snapshot: Snapshot }): JSX.Element {
  if (!smooths(run.setup.method)) return <Absent title={TITLE}>This method takes no smoothed steps.</Absent>;
  const { accent, second, muted } = theme.value;
  const { handover } = phases(trace);
  const steps = trace.slice(handover + 1);
  const measures = [
    { of: "gradientNorm", label: "gradient norm", line: accent },
    { of: "mu", label: "μ", line: second, dash: [4, 3] },
    { of: "step", label: "step size", line: muted },
  ] as const;
  const series = measures.map(
    (measure): Series => ({
      ...measure,
      now: frame.n - handover,
      points: steps.map((entry) => [entry.n - handover, entry[measure.of] ?? Number.NaN]),
    }),
  );
  const entry = trace[Math.max(frame.n, handover + 1)];
  const values = measures.map(({ of, label }) => `${label} ${short(entry?.[of] ?? 0, 2)}`).join(", ");
  return (
    <Lines
      name="convergence"
      title={TITLE}
      description={entry ? `At iteration ${entry.n}: ${values}.` : "No step has been taken yet."}
      x={{ label: handover ? "with the penalty" : "iteration", kind: "whole" }}
      y={{ label: "size (log scale)", kind: "log" }}
      series={series}
    />
  );
}
