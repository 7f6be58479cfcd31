import { useSignal } from "@preact/signals";
import { extent, greatest } from "d3-array";
import { scaleLinear } from "d3-scale";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { Figure } from "../../chart/Figure";
import type { Axis, Plot } from "../../chart/plot";
import { theme } from "../../chart/theme";
import { tune } from "../../controls/change";
import { Options } from "../../controls/fields";
import { score, short } from "../../format";
import { usesBeta } from "../../job/settings";
import type { Run } from "../../state/signals";
import {
  type Cell,
  emptySweep,
  FEW_ROWS,
  fillSweep,
  mappedMethod,
  pool,
  sameMap,
  stopSweep,
  sweep,
} from "./sweep";

const MEASURES = { quality: "Weight kept", ari: "ARI" };

/** Half the side of a cell, as a factor: cells are half a decade apart. */
const HALF = 10 ** 0.25;

/** Scores closer than this are not told apart by the full range of colour, which would make noise look like a gain. */
const LEAST_SPAN = 0.1;

function rectangle(
  { x, y }: Plot,
  { lambda, beta }: Cell,
): [left: number, top: number, width: number, height: number] {
  const [left, top] = [x(lambda / HALF), y(beta * HALF)];
  return [left + 0.5, top + 0.5, x(lambda * HALF) - left - 1, y(beta / HALF) - top - 1];
}

export function SweepMap({ run }: { run: Run }): JSX.Element {
  // The earliest run with the same map stands for all of them, so that a move of λ or β starts nothing.
  const base = useRef(run);
  if (!sameMap(base.current, run)) base.current = run;
  const method = mappedMethod(run);
  useEffect(() => {
    if (run.setup.rows <= FEW_ROWS && method !== "relax") fillSweep(run);
    return stopSweep;
  }, [base.current]);

  const { cells } = sweep.value && sameMap(sweep.value.of, run) ? sweep.value : emptySweep(run);
  const chosen = useSignal<keyof typeof MEASURES>("quality");
  const measure = run.data.classes ? chosen.value : "quality";
  const value = (cell: Cell): number | undefined => cell.result?.[measure];
  const [least = 0, most = 1] = extent(cells, value);
  const { card, grid, accent, ink } = theme.value;
  const low = Math.min(least, most - LEAST_SPAN);
  // Half of the range of colour goes to the top of the scores, where the choice is made.
  const middle = most - Math.min(LEAST_SPAN, most - low) / 2;
  const colour = scaleLinear([low, middle, most], [grid, scaleLinear([grid, accent])(0.45), accent]);
  const done = cells.filter(({ result }) => result).length;
  const best = greatest(cells, (cell) => value(cell) ?? -Infinity) ?? cells[0];
  const withBeta = usesBeta(method);
  const place = ({ lambda, beta }: Cell): string =>
    `λ ${short(lambda)}${withBeta ? `, β ${short(beta)}` : ""}`;
  const isOpen = ({ lambda, beta }: Cell): boolean =>
    run.setup.method === method && lambda === run.setup.lambda && (!withBeta || beta === run.setup.beta);

  const axis = (name: "lambda" | "beta", label: string): Axis => ({
    label,
    kind: "log",
    domain: [cells[0][name] / HALF, cells[cells.length - 1][name] * HALF],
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
        const label = `${place(cell)}: ${MEASURES[measure]} ${score(value(cell))}`;
        return (
          <input
            key={place(cell)}
            type="radio"
            name="cell"
            class="cell"
            style={{ left, top, width, height }}
            title={label}
            aria-label={label}
            checked={isOpen(cell)}
            onClick={() => tune({ method, lambda: cell.lambda, beta: cell.beta })}
          />
        );
      })}
    </div>
  );

  return (
    <Figure
      name="map"
      title="The λ×β map"
      description={`${done} of ${cells.length} runs are done.${done ? ` ${MEASURES[measure]} goes from ${score(least)} to ${score(most)}, at ${place(best)}.` : ""}`}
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
      x={axis("lambda", "λ")}
      y={axis("beta", withBeta ? "β" : "β (not used)")}
      legend={[
        ...(done ? [low, middle, most] : []).map((end) => ({ label: end.toFixed(2), fill: colour(end) })),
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
            onClick={() => (pool.value.length ? stopSweep() : fillSweep(run))}
          >
            {pool.value.length ? "Stop" : "Fill in the map"}
          </button>
          {done} of {cells.length} runs
        </span>
      ) : measure === "ari" ? (
        "Choosing by the true classes flatters the method."
      ) : (
        "The edge weight kept inside clusters compares runs; it is no sign of groups. Click a run to open it."
      )}
    </Figure>
  );
}
