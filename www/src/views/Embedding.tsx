// The rows of U, which are the points that k-means clusters.

import { useSignal } from "@preact/signals";
import { range } from "d3-array";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { Axis, Plot } from "../chart/plot";
import { Scatter } from "../chart/Scatter";
import { theme } from "../chart/theme";
import { Select } from "../controls/fields";
import { Popover } from "../controls/Popover";
import type { Snapshot } from "../state/run";
import { RowCard } from "./data/RowCard";
import { wordsFor } from "./words";

/** The rows have length 1, so they lie on or within this circle. It also frames a plot that is too small for axes. */
function drawUnitCircle({ context, x, y }: Plot): void {
  Object.assign(context, { strokeStyle: theme.value.muted, globalAlpha: 0.3, lineWidth: 1 });
  context.beginPath();
  context.arc(x(0), y(0), x(1) - x(0), 0, 2 * Math.PI);
  context.stroke();
}

/** The position along `axis` of each of these `rows` of the embedding. A row past its end gives NaN. */
function project(embedding: Float32Array, axis: Float64Array, rows: Uint32Array): Float32Array {
  const [values, k] = [new Float32Array(rows.length), axis.length];
  for (let point = 0; point < rows.length; point++) {
    let sum = 0;
    for (let i = 0; i < k; i++) sum += axis[i] * embedding[rows[point] * k + i];
    values[point] = sum;
  }
  return values;
}

export function Embedding({ snapshot }: { snapshot: Snapshot }): JSX.Element {
  const { run, frame, embeddingAxes } = snapshot;
  const { k } = run.setup;
  const { solvedIndex } = run.data;
  const chosen = useSignal<(number | undefined)[]>([undefined, undefined]);
  // With k = 2 the two columns are plotted as they are. Otherwise an undefined column means a principal axis.
  const columns = chosen.value.map((column = k, side) => (k === 2 ? side : column < k ? column : undefined));
  const cloud = useMemo(() => {
    const [xs, ys] = columns.map((column, side) => {
      const axis = embeddingAxes.slice(side * k, (side + 1) * k);
      if (column !== undefined) axis.fill(0)[column] = 1;
      return project(frame.embedding, axis, solvedIndex);
    });
    return { xs, ys };
  }, [frame, ...columns]);
  const [x, y] = columns.map(
    (column, side): Axis => ({
      label: column === undefined ? `principal axis ${side + 1} of U` : `column ${column + 1} of U`,
      domain: [-1.1, 1.1],
    }),
  );
  const tools = ["Horizontal column", "Vertical column"].map((label, side) => (
    <Select
      key={label}
      label={label}
      defaultLabel="Principal axis"
      value={String(columns[side] ?? "")}
      options={Object.fromEntries(range(k).map((column) => [column, `Column ${column + 1}`]))}
      onChange={(column) => (chosen.value = columns.with(side, column ? Number(column) : undefined))}
    />
  ));
  return (
    <Scatter
      name="embedding"
      title="The rows of U"
      description={`The rows of U at iteration ${frame.n}, scaled to length 1: ${y.label} against ${x.label}.`}
      tools={k > 2 && <Popover label="Axes">{tools}</Popover>}
      x={x}
      y={y}
      aspect="square"
      annotate={drawUnitCircle}
      cloud={cloud}
      labels={frame.labels}
      tooltip={(point) => <RowCard snapshot={snapshot} point={point} />}
    >
      The same {wordsFor(run.data).point}s, as the solver places them.
    </Scatter>
  );
}
