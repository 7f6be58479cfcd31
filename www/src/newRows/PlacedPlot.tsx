// The new rows, drawn in full colour among the faded rows of the run.

import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { Scatter } from "../chart/Scatter";
import { theme } from "../chart/theme";
import { count, formatInteger } from "../format";
import { display } from "../state/display";
import { usePointNames } from "../state/pointNames";
import type { Outcome, Run } from "../state/run";
import { axesNote, type Plane, planeOf } from "../views/data/plane";
import type { PlacedRows } from "../worker/placing";

/** Where the run's own rows are drawn: on the neighbour map, or else on each axis by a feature or a component. */
export interface Axes {
  map?: Float32Array;
  features: (Float64Array | undefined)[];
}

const joined = (first: ArrayLike<number>, second: ArrayLike<number>): Float64Array => {
  const both = new Float64Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
};

/** On the neighbour map, a new row lies at the weighted mean of its nearest rows. */
function positionsOnMap(
  map: Float32Array,
  { labels, neighbours, neighbourWeights }: PlacedRows,
): Float32Array {
  const positions = new Float32Array(2 * labels.length);
  const each = neighbours.length / labels.length;
  neighbours.forEach((point, at) => {
    for (const side of [0, 1])
      positions[2 * Math.floor(at / each) + side] += neighbourWeights[at] * map[2 * point + side];
  });
  return positions;
}

function planeWith(run: Run, { map, features }: Axes, placed: PlacedRows): Plane {
  const { projection } = run.data;
  const points = Float32Array.from(joined(projection.points, placed.projection ?? []));
  const data = { ...run.data, plane: undefined, projection: { ...projection, points } };
  const [x, y] = placed.featureIndices.map((index) => (index === undefined ? "" : run.data.features[index]));
  return planeOf(
    { ...run, data },
    { ...display.peek(), x, y },
    features.map((values, side) => values && joined(values, placed.features[side] ?? [])),
    map && Float32Array.from(joined(map, positionsOnMap(map, placed))),
  );
}

export function PlacedPlot({
  outcome,
  axes,
  placed,
}: {
  outcome: Outcome;
  axes: Axes;
  placed: PlacedRows;
}): JSX.Element {
  const { run, colourIndices } = outcome;
  const names = usePointNames(run);
  const hovered = useSignal<number>();
  const first = outcome.labels.length;
  const plot = useMemo(
    () => ({
      ...planeWith(run, axes, placed),
      labels: Uint16Array.from(
        joined(
          outcome.labels,
          placed.labels.map((cluster) => colourIndices[cluster]),
        ),
      ),
      highlighted: Uint32Array.from(placed.labels, (_, row) => first + row),
      outliers: Uint32Array.from(placed.outliers, (row) => first + row),
    }),
    [placed],
  );
  const tooltip = (point: number): string | undefined => {
    const row = point - first;
    if (row < 0) return names?.of(point);
    const confidence = placed.confidence[row].toFixed(2);
    return `New row ${formatInteger(row + 1)}: ${placed.names[placed.labels[row]]}, confidence ${confidence}`;
  };
  const outliers = placed.outliers.length;
  return (
    <Scatter
      {...plot}
      name="new-rows"
      title="The new rows among the old"
      description={`${count(placed.labels.length, "new row")} among ${count(first, "old row")}, coloured by cluster.`}
      legend={outliers ? [{ label: count(outliers, "outlier"), diamond: theme.value.ink }] : []}
      hovered={hovered}
      tooltip={tooltip}
    >
      The old rows are pale. {axesNote(plot)}
    </Scatter>
  );
}
