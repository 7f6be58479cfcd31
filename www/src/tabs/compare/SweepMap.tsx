import { useSignal } from "@preact/signals";
import { extent, greatest } from "d3-array";
import { scaleLinear } from "d3-scale";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { Figure } from "../../chart/Figure";
import type { Axis, Plot } from "../../chart/plot";
import { theme } from "../../chart/theme";
import { tuneParameter } from "../../controls/change";
import { Options } from "../../controls/fields";
import { formatNumber, formatScore } from "../../format";
import { usesBeta } from "../../job/settings";
import type { Run } from "../../state/run";
import {
  AUTO_SWEEP_ROWS,
  type Cell,
  emptySweep,
  fillSweep,
  sameSweep,
  stopSweep,
  sweep,
  sweepWorkers,
  sweptMethod,
} from "./sweep";

const MEASURES = { quality: "Weight kept", ari: "ARI" };
const MEANINGS = { quality: "Edge weight kept in clusters.", ari: "Agreement with the classes." };
const CAVEATS = {
  quality: "It compares runs, and does not prove that groups exist.",
  ari: "Choosing λ and β by the true classes overstates the result.",
};

/** Half the side of a cell, as a factor: cells are half a decade apart. */
const HALF_CELL = 10 ** 0.25;

/** The colour scale spans at least this range of scores. Over a smaller range, noise would look like a gain. */
const MIN_SCORE_SPAN = 0.1;

function rectangle(
  { x, y }: Plot,
  { lambda, beta }: Cell,
): [left: number, top: number, width: number, height: number] {
  const [left, top] = [x(lambda / HALF_CELL), y(beta * HALF_CELL)];
  return [left + 0.5, top + 0.5, x(lambda * HALF_CELL) - left - 1, y(beta / HALF_CELL) - top - 1];
}

export function SweepMap({ run }: { run: Run }): JSX.Element {
  // The effect depends on the first run with this sweep's settings, so that a change of λ or β restarts nothing.
  const base = useRef(run);
  if (!sameSweep(base.current, run)) base.current = run;
  const method = sweptMethod(run);
  useEffect(() => {
    if (run.setup.rows <= AUTO_SWEEP_ROWS && method !== "relax") fillSweep(run);
    return stopSweep;
  }, [base.current]);

  const { cells } = sweep.value && sameSweep(sweep.value.baseRun, run) ? sweep.value : emptySweep(run);
  const chosen = useSignal<keyof typeof MEASURES>("quality");
  const measure = run.data.classes ? chosen.value : "quality";
  const value = (cell: Cell): number | undefined => cell.result?.[measure];
  const [minimum = 0, maximum = 1] = extent(cells, value);
  const { card, grid, accent, ink } = theme.value;
  const low = Math.min(minimum, maximum - MIN_SCORE_SPAN);
  // Half of the colour scale goes to the best scores, among which the visitor chooses.
  const middle = maximum - Math.min(MIN_SCORE_SPAN, maximum - low) / 2;
  const colour = scaleLinear([low, middle, maximum], [grid, scaleLinear([grid, accent])(0.45), accent]);
  const done = cells.filter(({ result }) => result).length;
  const best = greatest(cells, (cell) => value(cell) ?? -Infinity) ?? cells[0];
  const withBeta = usesBeta(method);
  const describeCell = ({ lambda, beta }: Cell): string =>
    `λ ${formatNumber(lambda)}${withBeta ? `, β ${formatNumber(beta)}` : ""}`;
  const isOpen = ({ lambda, beta }: Cell): boolean =>
    run.setup.method === method && lambda === run.setup.lambda && (!withBeta || beta === run.setup.beta);

  const axis = (name: "lambda" | "beta", label: string): Axis => ({
    label,
    kind: "log",
    domain: [cells[0][name] / HALF_CELL, cells[cells.length - 1][name] * HALF_CELL],
  });
  const draw = (plot: Plot): void => {
    const { context, x, y, box } = plot;
    for (const cell of cells) {
      const filled = value(cell);
      if (filled === undefined) continue;
      context.fillStyle = colour(filled);
      context.fillRect(...rectangle(plot, cell));
    }
    const [across, up] = [x(run.setup.lambda), y(withBeta ? run.setup.beta : cells[0].beta)];
    if (!(across > box.left && across < box.right && up > box.top && up < box.bottom)) return;
    const ring = new Path2D(`M${across - 5} ${up}a5 5 0 1 0 0-.01`);
    Object.assign(context, { strokeStyle: ink, fillStyle: card, lineWidth: 1.5 });
    context.fill(ring);
    context.stroke(ring);
  };
  const overlay = (plot: Plot): JSX.Element => (
    <div role="radiogroup" aria-label="Open the run of a cell">
      {cells.map((cell) => {
        const [left, top, width, height] = rectangle(plot, cell).map((length) => `${length}px`);
        const label = `${describeCell(cell)}: ${MEASURES[measure]} ${formatScore(value(cell))}`;
        return (
          <input
            key={describeCell(cell)}
            type="radio"
            name="cell"
            class="cell"
            style={{ left, top, width, height }}
            title={label}
            aria-label={label}
            checked={isOpen(cell)}
            onClick={() => tuneParameter({ method, lambda: cell.lambda, beta: cell.beta })}
          />
        );
      })}
    </div>
  );

  return (
    <Figure
      name="map"
      title="The λ×β map"
      description={`${done} of ${cells.length} runs are done.${done ? ` ${MEASURES[measure]} goes from ${formatScore(minimum)} to ${formatScore(maximum)}, at ${describeCell(best)}.` : ""}`}
      tools={
        run.data.classes && (
          <select
            aria-label="Colour the map by"
            value={measure}
            onChange={(event) => (chosen.value = event.currentTarget.value as typeof measure)}
          >
            <Options of={MEASURES} />
          </select>
        )
      }
      subjects={[{ run }]}
      footnote={`${MEANINGS[measure]} ${CAVEATS[measure]} ${done} of ${cells.length} runs are shown.`}
      x={axis("lambda", "λ")}
      y={axis("beta", withBeta ? "β" : "β (not used)")}
      legend={[
        ...(done ? [low, middle, maximum] : []).map((end) => ({ label: end.toFixed(2), fill: colour(end) })),
        { label: "this run", ring: ink },
      ]}
      draw={draw}
      overlay={overlay}
    >
      {done < cells.length ? (
        <span class="buttons">
          <button
            type="button"
            class="chip"
            onClick={() => (sweepWorkers.value.length ? stopSweep() : fillSweep(run))}
          >
            {sweepWorkers.value.length ? "Stop" : "Fill in the map"}
          </button>
          {done} of {cells.length} runs
        </span>
      ) : (
        <>
          {MEANINGS[measure]} <span class="caveat">{CAVEATS[measure]} Click a run to open it.</span>
        </>
      )}
    </Figure>
  );
}
