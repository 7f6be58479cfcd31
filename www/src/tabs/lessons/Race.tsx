// The time that each run of a race has taken, as bars on one axis.

import { max } from "d3-array";
import type { JSX } from "preact";
import { Figure } from "../../chart/Figure";
import { lineHeight } from "../../chart/legend";
import type { Plot } from "../../chart/plot";
import { theme } from "../../chart/theme";
import { count, duration, formatNumber } from "../../format";
import { writeLabel } from "../../views/marks";
import type { Side } from "./lesson";
import { scene } from "./scene";

/** The axis covers at least this many seconds, so that a bar is seen to grow. */
const LEAST_SECONDS = 3;

export function Race({ sides }: { sides: Side[] }): JSX.Element {
  const runners = sides.flatMap(({ title, job }) => {
    const snapshot = scene.value.find(({ run }) => run.job === job);
    return snapshot ? { title, snapshot } : [];
  });
  const { accent, secondary, ink } = theme.value;
  const lanes = runners.map(({ title, snapshot: { trace, frame, stopReason } }) => {
    const { seconds, objective } = trace[frame.n];
    const hasEnded = stopReason !== undefined && frame.n === trace.length - 1;
    const text = `${title}: ${duration(seconds)}${hasEnded ? "" : " so far"}, ${count(frame.n, "iteration")}, objective ${objective.toPrecision(4)}`;
    return { seconds, hasEnded, text };
  });
  const longest = max(runners, ({ snapshot }) => snapshot.trace.at(-1)?.seconds) ?? 0;
  const draw = (plot: Plot): void => {
    const { context, box, x } = plot;
    const height = (box.bottom - box.top) / lanes.length;
    lanes.forEach(({ seconds, text }, lane) => {
      const top = box.top + lane * height;
      writeLabel(plot, text, [box.left, top + 0.3 * lineHeight()], ink, "left");
      context.fillStyle = lane ? secondary : accent;
      context.fillRect(
        box.left,
        top + 0.9 * lineHeight(),
        Math.max(x(seconds) - box.left, 1),
        height - 1.45 * lineHeight(),
      );
    });
  };
  // A coarse clock can measure a short run as no time at all.
  const isDecided = lanes.length > 0 && lanes.every(({ hasEnded, seconds }) => hasEnded && seconds > 0);
  const ratio = isDecided && formatNumber(lanes[lanes.length - 1].seconds / lanes[0].seconds, 2);
  return (
    <Figure
      name="race"
      subjects={runners.map(({ title, snapshot: { run } }) => ({ run, label: title }))}
      title={
        ratio
          ? `Measured on this device: the relaxation took ${ratio} times as long`
          : "Measured on this device"
      }
      description={lanes.map(({ text }) => `${text}.`).join(" ") || "The race has not begun."}
      x={{ label: "seconds", domain: [0, Math.max(LEAST_SECONDS, longest)] }}
      y={{ label: "", domain: [0, 1], kind: "unmarked" }}
      draw={draw}
    />
  );
}
